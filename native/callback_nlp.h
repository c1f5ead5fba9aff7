#ifndef CYCLEDG_CALLBACK_NLP_H
#define CYCLEDG_CALLBACK_NLP_H

#include <limits>
#include <optional>
#include <vector>

#include "IpTNLP.hpp"
#include "shim.h"

namespace cycledg {

struct Triplets {
  std::vector<int> rows, columns;
  int size() const { return static_cast<int>(rows.size()); }
};

// The parts of a problem that are data, and the solution that Ipopt hands back.
struct ProblemData {
  ProblemData(int variables, int constraints);
  const int variables, constraints;
  std::vector<double> xLower, xUpper, gLower, gUpper;
  Triplets jacobian, hessian;
  double objectiveScaling = 1;
  // Empty for none.
  std::vector<double> xScaling, gScaling;
  std::optional<std::vector<int>> nonlinearVariables;
  // The start, until Ipopt has finished.
  std::vector<double> x;
  std::vector<double> lowerMultipliers, upperMultipliers, g, multipliers;
  double objective = std::numeric_limits<double>::quiet_NaN();
};

inline Address addressOf(const double* array) { return reinterpret_cast<Address>(array); }

// An NLP whose functions are evaluated in Java.
class CallbackNlp : public Ipopt::TNLP {
 public:
  CallbackNlp(ProblemData& data, Callbacks& callbacks) : data_(data), callbacks_(callbacks) {}

  // Ipopt's state while the iteration callback runs, else null.
  const Ipopt::IpoptData* currentData() const { return current_; }

  bool get_nlp_info(int& n, int& m, int& jacobianEntries, int& hessianEntries,
                    IndexStyleEnum& indexStyle) override;
  bool get_bounds_info(int n, double* xLower, double* xUpper, int m, double* gLower,
                       double* gUpper) override;
  bool get_starting_point(int n, bool wantX, double* x, bool wantZ, double* zLower, double* zUpper,
                          int m, bool wantLambda, double* lambda) override;
  bool get_scaling_parameters(double& objective, bool& scaleX, int n, double* x, bool& scaleG,
                              int m, double* g) override;
  int get_number_of_nonlinear_variables() override;
  bool get_list_of_nonlinear_variables(int count, int* variables) override;
  bool eval_f(int n, const double* x, bool newX, double& value) override;
  bool eval_grad_f(int n, const double* x, bool newX, double* values) override;
  bool eval_g(int n, const double* x, bool newX, int m, double* values) override;
  bool eval_jac_g(int n, const double* x, bool newX, int m, int entries, int* rows, int* columns,
                  double* values) override;
  bool eval_h(int n, const double* x, bool newX, double objectiveFactor, int m,
              const double* lambda, bool newLambda, int entries, int* rows, int* columns,
              double* values) override;
  bool intermediate_callback(Ipopt::AlgorithmMode mode, int index, double objective,
                             double primalInfeasibility, double dualInfeasibility, double barrier,
                             double stepNorm, double regularization, double dualStep,
                             double primalStep, int lineSearchTrials, const Ipopt::IpoptData* data,
                             Ipopt::IpoptCalculatedQuantities* quantities) override;
  void finalize_solution(Ipopt::SolverReturn status, int n, const double* x, const double* zLower,
                         const double* zUpper, int m, const double* g, const double* lambda,
                         double objective, const Ipopt::IpoptData* data,
                         Ipopt::IpoptCalculatedQuantities* quantities) override;

 private:
  ProblemData& data_;
  Callbacks& callbacks_;
  const Ipopt::IpoptData* current_ = nullptr;
};

}  // namespace cycledg

#endif
