"""Checks that Pyomo gets the same values, duals and termination conditions from cycledg as from Ipopt.

Its argument is Ipopt's executable. cycledg must be on the path.
"""
import logging
import math
import shutil
import sys

import pyomo.environ as pe

SUFFIXES = ("dual", "ipopt_zL_out", "ipopt_zU_out")


def hs71(m):
    m.x = pe.Var(range(4), bounds=(1, 5), initialize=dict(enumerate([1, 5, 5, 1])))
    m.cost = pe.Objective(expr=m.x[0] * m.x[3] * (m.x[0] + m.x[1] + m.x[2]) + m.x[2])
    m.product = pe.Constraint(expr=pe.prod(m.x.values()) >= 25)
    m.sphere = pe.Constraint(expr=sum(x**2 for x in m.x.values()) == 40)


def utility(m):
    m.x = pe.Var(range(3), bounds=(0.5, 3), initialize=1)
    m.benefit = pe.Expression(expr=sum(w * pe.log(m.x[i]) for i, w in enumerate([0.1, 1, 9])))
    m.cost = pe.Objective(expr=m.benefit, sense=pe.maximize)
    m.budget = pe.Constraint(expr=(1, sum(m.x.values()), 5))


def control(m):
    steps = range(50)
    m.x = pe.Var(range(51), initialize=0)
    m.u = pe.Var(steps, bounds=(-0.4, 0.4), initialize=0)
    m.x[0].fix(2)
    m.cost = pe.Objective(expr=sum(m.x[k + 1] ** 2 + m.u[k] ** 2 for k in steps))
    m.motion = pe.Constraint(
        steps, rule=lambda m, k: m.x[k + 1] == m.x[k] + 0.1 * (m.u[k] - pe.sin(m.x[k]))
    )


def infeasible(m):
    hs71(m)
    m.small = pe.Constraint(expr=sum(m.x.values()) <= 5)


def unbounded(m):
    m.x = pe.Var(range(2), initialize=1)
    m.cost = pe.Objective(expr=m.x[0] ** 2 - m.x[1])
    m.floor = pe.Constraint(expr=m.x[0] + m.x[1] >= 3)


def build(statement):
    model = pe.ConcreteModel()
    statement(model)
    for name in SUFFIXES:
        model.add_component(
            name,
            pe.Suffix(direction=pe.Suffix.IMPORT_EXPORT if name == "dual" else pe.Suffix.IMPORT),
        )
    return model


def answer(model, solver, **options):
    """The termination condition, and at an optimum every number that the model was given back."""
    condition = solver.solve(model, options=options).solver.termination_condition
    if condition != pe.TerminationCondition.optimal:
        return condition, {}
    numbers = {x.name: x.value for x in model.component_data_objects(pe.Var)}
    for name in SUFFIXES:
        numbers.update(
            {f"{name} {owner.name}": value for owner, value in model.component(name).items()}
        )
    return condition, numbers


def require_same(title, ours, theirs):
    assert ours[0] == theirs[0], f"{title}: {ours[0]}, where Ipopt has {theirs[0]}"
    for name in ours[1].keys() | theirs[1].keys():
        own, other = ours[1].get(name, 0), theirs[1].get(name, 0)
        assert math.isclose(
            own, other, rel_tol=1e-5, abs_tol=1e-5
        ), f"{title}: {name} is {own}, not {other}"
    print(f"{title}: {ours[0]}, and {len(ours[1])} numbers agree")


def warm(solver):
    """Solves again from the multipliers, within too few iterations for a cold start."""
    model = build(hs71)
    answer(model, solver)
    for side in "LU":
        suffix = pe.Suffix(direction=pe.Suffix.EXPORT)
        model.add_component(f"ipopt_z{side}_in", suffix)
        suffix.update(model.component(f"ipopt_z{side}_out"))
    pushes = {f"warm_start_{name}_push": 1e-9 for name in ("bound", "slack_bound", "mult_bound")}
    return answer(model, solver, warm_start_init_point="yes", mu_init=1e-9, max_iter=3, **pushes)


def scaled(solver):
    model = build(hs71)
    model.scaling_factor = pe.Suffix(direction=pe.Suffix.EXPORT)
    model.scaling_factor.update([(model.cost, 10), (model.sphere, 0.1), (model.x[1], 0.2)])
    return answer(model, solver, nlp_scaling_method="user-scaling")


def main():
    logging.getLogger("pyomo").setLevel(logging.ERROR)
    ipopt = pe.SolverFactory("ipopt", executable=sys.argv[1])
    ways = {
        "cycledg": pe.SolverFactory("asl:cycledg"),
        "in place of ipopt": pe.SolverFactory("ipopt", executable=shutil.which("cycledg")),
    }
    for way, solver in ways.items():
        assert solver.available() and solver.version(), way
        for statement in (hs71, utility, control, infeasible, unbounded):
            require_same(
                f"{statement.__name__}, {way}",
                answer(build(statement), solver),
                answer(build(statement), ipopt),
            )
        require_same(
            f"limit, {way}",
            answer(build(hs71), solver, max_iter=2),
            answer(build(hs71), ipopt, max_iter=2),
        )
        for check in (warm, scaled):
            require_same(f"{check.__name__}, {way}", check(solver), check(ipopt))
    print("Pyomo gets the same answers from cycledg as from Ipopt.")


main()
