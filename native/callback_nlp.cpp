#include "callback_nlp.h"

#include <algorithm>

namespace cycledg {
namespace {

template <typename T>
void copyAll(const std::vector<T>& source, T* target) {
  std::copy(source.begin(), source.end(), target);
}

bool copyStructure(const Triplets& structure, int* rows, int* columns) {
  copyAll(structure.rows, rows);
  copyAll(structure.columns, columns);
  return true;
}

}  // namespace

ProblemData::ProblemData(int variables, int constraints)
    : variables(variables),
      constraints(constraints),
      lowerMultipliers(variables),
      upperMultipliers(variables),
      g(constraints, std::numeric_limits<double>::quiet_NaN()),
      multipliers(constraints) {}

bool CallbackNlp::get_nlp_info(int& n, int& m, int& jacobianEntries, int& hessianEntries,
                               IndexStyleEnum& indexStyle) {
  n = data_.variables;
  m = data_.constraints;
  jacobianEntries = data_.jacobian.size();
  hessianEntries = data_.hessian.size();
  indexStyle = C_STYLE;
  return true;
}

bool CallbackNlp::get_bounds_info(int, double* xLower, double* xUpper, int, double* gLower,
                                  double* gUpper) {
  copyAll(data_.xLower, xLower);
  copyAll(data_.xUpper, xUpper);
  copyAll(data_.gLower, gLower);
  copyAll(data_.gUpper, gUpper);
  return true;
}

bool CallbackNlp::get_starting_point(int, bool wantX, double* x, bool wantZ, double* zLower,
                                     double* zUpper, int, bool wantLambda, double* lambda) {
  if (wantX) copyAll(data_.x, x);
  if (wantZ) {
    copyAll(data_.lowerMultipliers, zLower);
    copyAll(data_.upperMultipliers, zUpper);
  }
  if (wantLambda) copyAll(data_.multipliers, lambda);
  return true;
}

bool CallbackNlp::get_scaling_parameters(double& objective, bool& scaleX, int, double* x,
                                         bool& scaleG, int, double* g) {
  objective = data_.objectiveScaling;
  scaleX = !data_.xScaling.empty();
  scaleG = !data_.gScaling.empty();
  copyAll(data_.xScaling, x);
  copyAll(data_.gScaling, g);
  return true;
}

int CallbackNlp::get_number_of_nonlinear_variables() {
  return data_.nonlinearVariables ? static_cast<int>(data_.nonlinearVariables->size()) : -1;
}

bool CallbackNlp::get_list_of_nonlinear_variables(int, int* variables) {
  copyAll(data_.nonlinearVariables.value(), variables);
  return true;
}

bool CallbackNlp::eval_f(int, const double* x, bool newX, double& value) {
  return callbacks_.objective(addressOf(x), newX, addressOf(&value));
}

bool CallbackNlp::eval_grad_f(int, const double* x, bool newX, double* values) {
  return callbacks_.gradient(addressOf(x), newX, addressOf(values));
}

bool CallbackNlp::eval_g(int, const double* x, bool newX, int, double* values) {
  return callbacks_.constraints(addressOf(x), newX, addressOf(values));
}

bool CallbackNlp::eval_jac_g(int, const double* x, bool newX, int, int, int* rows, int* columns,
                             double* values) {
  if (!x) return copyStructure(data_.jacobian, rows, columns);
  return callbacks_.jacobian(addressOf(x), newX, addressOf(values));
}

bool CallbackNlp::eval_h(int, const double* x, bool newX, double objectiveFactor, int,
                         const double* lambda, bool, int, int* rows, int* columns, double* values) {
  if (!x) return copyStructure(data_.hessian, rows, columns);
  return callbacks_.hessian(addressOf(x), newX, objectiveFactor, addressOf(lambda),
                            addressOf(values));
}

bool CallbackNlp::intermediate_callback(Ipopt::AlgorithmMode mode, int index, double objective,
                                        double primalInfeasibility, double dualInfeasibility,
                                        double barrier, double stepNorm, double regularization,
                                        double dualStep, double primalStep, int lineSearchTrials,
                                        const Ipopt::IpoptData* data,
                                        Ipopt::IpoptCalculatedQuantities*) {
  current_ = data;
  const double figures[] = {objective, primalInfeasibility, dualInfeasibility, barrier,
                            stepNorm,  regularization,      dualStep,          primalStep};
  const bool proceed = callbacks_.iteration(index, mode == Ipopt::RestorationPhaseMode,
                                            lineSearchTrials, addressOf(figures));
  current_ = nullptr;
  return proceed;
}

void CallbackNlp::finalize_solution(Ipopt::SolverReturn, int n, const double* x,
                                    const double* zLower, const double* zUpper, int m,
                                    const double* g, const double* lambda, double objective,
                                    const Ipopt::IpoptData*, Ipopt::IpoptCalculatedQuantities*) {
  data_.x.assign(x, x + n);
  data_.lowerMultipliers.assign(zLower, zLower + n);
  data_.upperMultipliers.assign(zUpper, zUpper + n);
  data_.g.assign(g, g + m);
  data_.multipliers.assign(lambda, lambda + m);
  data_.objective = objective;
}

}  // namespace cycledg
