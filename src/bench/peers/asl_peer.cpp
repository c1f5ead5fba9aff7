// Solves .nl files on the system's Ipopt, with derivatives from the AMPL Solver Library. Prints one
// JSON line for each file, timed from before it is read. It writes .sol files if $WRITE_SOL is set,
// and takes further options of Ipopt from an ipopt.opt in the working folder.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>

#include "IpIpoptApplication.hpp"
#include "IpSolveStatistics.hpp"
#include "IpTNLP.hpp"
// Its macros would break the headers above.
#include "asl_pfgh.h"
#undef printf

class AmplProblem : public Ipopt::TNLP {
 public:
  explicit AmplProblem(char* file) : asl(ASL_alloc(ASL_read_pfgh)) {
    want_xpi0 = 1;
    pfgh_read(jac0dim(file, 0), ASL_findgroups);
    sense = n_obj > 0 && objtype[0] ? -1 : 1;
    hesset(1, 0, n_obj > 0, 0, nlc);
    hessianEntries = sphsetup(-1, n_obj > 0, n_con > 0, 1);
  }
  ~AmplProblem() override { ASL_free(&asl); }

  bool get_nlp_info(int& n, int& m, int& jacobian, int& hessian, IndexStyleEnum& style) override {
    n = n_var;
    m = n_con;
    jacobian = nzc;
    hessian = hessianEntries;
    style = C_STYLE;
    return true;
  }
  bool get_bounds_info(int n, double* xL, double* xU, int m, double* gL, double* gU) override {
    for (int i = 0; i < n; i++) xL[i] = LUv[2 * i], xU[i] = LUv[2 * i + 1];
    for (int i = 0; i < m; i++) gL[i] = LUrhs[2 * i], gU[i] = LUrhs[2 * i + 1];
    return true;
  }
  bool get_starting_point(int n, bool, double* x, bool, double*, double*, int, bool,
                          double*) override {
    for (int i = 0; i < n; i++) x[i] = X0 ? X0[i] : 0;
    return true;
  }
  bool eval_f(int, const double* x, bool, double& f) override {
    fint error = 0;
    f = n_obj > 0 ? sense * objval(0, const_cast<double*>(x), &error) : 0;
    return !error;
  }
  bool eval_grad_f(int n, const double* x, bool, double* gradient) override {
    fint error = 0;
    std::fill(gradient, gradient + n, 0);
    if (n_obj > 0) objgrd(0, const_cast<double*>(x), gradient, &error);
    for (int i = 0; i < n; i++) gradient[i] *= sense;
    return !error;
  }
  bool eval_g(int, const double* x, bool, int, double* g) override {
    fint error = 0;
    conval(const_cast<double*>(x), g, &error);
    return !error;
  }
  bool eval_jac_g(int, const double* x, bool, int m, int, int* rows, int* columns,
                  double* values) override {
    fint error = 0;
    if (values) jacval(const_cast<double*>(x), values, &error);
    for (int i = 0; i < m && !values; i++) {
      for (cgrad* entry = Cgrad[i]; entry; entry = entry->next) {
        rows[entry->goff] = i;
        columns[entry->goff] = entry->varno;
      }
    }
    return !error;
  }
  // The library takes the point of the last evaluation, which Ipopt has always just made.
  bool eval_h(int n, const double*, bool, double factor, int m, const double* multipliers, bool,
              int, int* rows, int* columns, double* values) override {
    factor *= sense;
    if (values)
      sphes(values, -1, n_obj > 0 ? &factor : nullptr,
            m > 0 ? const_cast<double*>(multipliers) : nullptr);
    for (int i = 0; i < n && !values; i++) {
      for (int at = sputinfo->hcolstarts[i]; at < sputinfo->hcolstarts[i + 1]; at++) {
        rows[at] = i;
        columns[at] = sputinfo->hrownos[at];
      }
    }
    return true;
  }
  void finalize_solution(Ipopt::SolverReturn, int, const double* x, const double*, const double*,
                         int, const double*, const double*, double f, const Ipopt::IpoptData*,
                         Ipopt::IpoptCalculatedQuantities*) override {
    amplflag = getenv("WRITE_SOL") != nullptr;
    if (amplflag) write_sol("Ipopt", const_cast<double*>(x), nullptr, nullptr);
    objective = sense * f;
  }

  double objective = 0;

 private:
  // The library's macros need this name.
  ASL* asl;
  double sense;
  int hessianEntries;
};

int main(int argc, char** argv) {
  for (int i = 1; i < argc; i++) {
    const auto begin = std::chrono::steady_clock::now();
    const Ipopt::SmartPtr<AmplProblem> problem = new AmplProblem(argv[i]);
    const Ipopt::SmartPtr<Ipopt::IpoptApplication> ipopt = new Ipopt::IpoptApplication(false);
    ipopt->Initialize();
    const int status = ipopt->OptimizeTNLP(Ipopt::GetRawPtr(problem));
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - begin;
    printf("{\"status\": %d, \"objective\": %.12g, \"iterations\": %d, \"seconds\": %g}\n", status,
           problem->objective, status >= -4 ? ipopt->Statistics()->IterationCount() : 0,
           seconds.count());
  }
}
