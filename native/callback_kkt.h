#ifndef CYCLEDG_CALLBACK_KKT_H
#define CYCLEDG_CALLBACK_KKT_H

#include <array>
#include <vector>

#include "IpAugSystemSolver.hpp"
#include "callback_nlp.h"

namespace cycledg {

// Hands Ipopt's Newton systems to Java, in the problem's own order of variables and constraints,
// with the slacks of inequalities eliminated. What Java declines goes to Ipopt's stock solver.
class CallbackKkt : public Ipopt::AugSystemSolver {
 public:
  using Vector = Ipopt::Vector;

  CallbackKkt(const ProblemData& data, Callbacks& callbacks,
              Ipopt::SmartPtr<Ipopt::AugSystemSolver> stock);

  bool InitializeImpl(const Ipopt::OptionsList& options, const std::string& prefix) override;
  Ipopt::ESymSolverStatus Solve(const Ipopt::SymMatrix* W, double W_factor, const Vector* D_x,
                                double delta_x, const Vector* D_s, double delta_s,
                                const Ipopt::Matrix* J_c, const Vector* D_c, double delta_c,
                                const Ipopt::Matrix* J_d, const Vector* D_d, double delta_d,
                                const Vector& rhs_x, const Vector& rhs_s, const Vector& rhs_c,
                                const Vector& rhs_d, Vector& sol_x, Vector& sol_s, Vector& sol_c,
                                Vector& sol_d, bool checkInertia, int negativeEigenvalues) override;
  int NumberOfNegEVals() const override;
  bool ProvidesInertia() const override { return true; }
  bool IncreaseQuality() override;

 private:
  // Identifies one part of the matrix: Ipopt gives an object a new tag whenever it changes.
  using Version = std::pair<Ipopt::TaggedObject::Tag, double>;

  struct Matrix {
    const Ipopt::SymMatrix* W;
    double W_factor;
    const Vector *D_x, *D_s, *D_c, *D_d;
    double delta_x, delta_s, delta_c, delta_d;
    const Ipopt::Matrix *J_c, *J_d;
  };

  bool hasProblemShape(const Matrix& matrix) const;
  int factor(const Matrix& matrix);
  void fillHessian(const Matrix& matrix);
  void fillJacobian(const Matrix& matrix);
  bool fillDiagonals(const Matrix& matrix);
  void toProblemOrder(const std::vector<int>& order, std::vector<double>& values);
  bool prepareMumps();

  const ProblemData& data_;
  Callbacks& callbacks_;
  // The problem's constraints and Jacobian entries in Ipopt's order: equalities first.
  std::vector<int> constraintOrder_, jacobianOrder_;
  int equalities_ = 0;

  std::vector<double> hessian_, jacobian_, diagonal_, slackDiagonal_, constraintDiagonal_;
  std::vector<double> slack_, dual_, scratch_;
  std::array<Version, 7> versions_{};
  Version sentHessian_{};
  std::array<Version, 2> sentJacobian_{};
  bool sentAny_ = false;
  int outcome_ = kDeclined;

  Ipopt::OptionsList options_;
  std::string prefix_;
  Ipopt::SmartPtr<Ipopt::AugSystemSolver> mumps_;
  bool mumpsInitialized_ = false;
  bool mumpsSolvedLast_ = false;
};

}  // namespace cycledg

#endif
