#include "callback_kkt.h"

#include <algorithm>
#include <numeric>

#include "IpDenseVector.hpp"
#include "IpTripletHelper.hpp"

namespace cycledg {
namespace {

using Ipopt::TripletHelper;

Ipopt::TaggedObject::Tag tagOf(const Ipopt::TaggedObject* object) {
  return object ? object->GetTag() : 0;
}

void read(const Ipopt::Vector& vector, double* values) {
  if (vector.Dim() > 0) TripletHelper::FillValuesFromVector(vector.Dim(), vector, values);
}

void write(const double* values, Ipopt::Vector& vector) {
  if (vector.Dim() > 0) TripletHelper::PutValuesInVector(vector.Dim(), values, vector);
}

// values = vector + shift, where a missing vector is zero.
void readShifted(const Ipopt::Vector* vector, double shift, double* values, int length) {
  if (!vector) {
    std::fill_n(values, length, shift);
    return;
  }
  read(*vector, values);
  if (shift != 0) {
    for (int i = 0; i < length; i++) values[i] += shift;
  }
}

// The indices below `count` that pass `isEquality`, then the others.
template <typename Predicate>
int equalitiesFirst(int count, std::vector<int>& order, Predicate isEquality) {
  order.resize(count);
  std::iota(order.begin(), order.end(), 0);
  return std::stable_partition(order.begin(), order.end(), isEquality) - order.begin();
}

}  // namespace

CallbackKkt::CallbackKkt(const ProblemData& data, Callbacks& callbacks,
                         Ipopt::SmartPtr<Ipopt::AugSystemSolver> stock)
    : data_(data),
      callbacks_(callbacks),
      hessian_(data.hessian.size()),
      jacobian_(data.jacobian.size()),
      diagonal_(data.variables),
      constraintDiagonal_(data.constraints),
      dual_(data.constraints),
      mumps_(stock) {
  const auto isEquality = [&](int row) { return data.gLower[row] == data.gUpper[row]; };
  equalities_ = equalitiesFirst(data.constraints, constraintOrder_, isEquality);
  if (equalities_ < data.constraints) {
    equalitiesFirst(data.jacobian.size(), jacobianOrder_,
                    [&](int entry) { return isEquality(data.jacobian.rows[entry]); });
  }
  slackDiagonal_.resize(data.constraints - equalities_);
  slack_.resize(slackDiagonal_.size());
}

bool CallbackKkt::InitializeImpl(const Ipopt::OptionsList& options, const std::string& prefix) {
  options_ = options;
  prefix_ = prefix;
  mumpsInitialized_ = false;
  return true;
}

// It is initialized only when first needed, which is never in most solves.
bool CallbackKkt::prepareMumps() {
  if (!mumpsInitialized_) {
    mumpsInitialized_ = mumps_->Initialize(Jnlst(), IpNLP(), IpData(), IpCq(), options_, prefix_);
  }
  return mumpsInitialized_;
}

// False when Ipopt has removed or added variables or constraints, or approximates the Hessian.
bool CallbackKkt::hasProblemShape(const Matrix& matrix) const {
  return matrix.J_c->NCols() == data_.variables && matrix.J_c->NRows() == equalities_ &&
         matrix.J_d->NRows() == data_.constraints - equalities_ &&
         (!matrix.W || TripletHelper::GetNumberEntries(*matrix.W) == data_.hessian.size());
}

void CallbackKkt::toProblemOrder(const std::vector<int>& order, std::vector<double>& values) {
  if (slack_.empty()) return;
  scratch_ = values;
  for (size_t i = 0; i < order.size(); i++) values[order[i]] = scratch_[i];
}

void CallbackKkt::fillHessian(const Matrix& matrix) {
  // With a factor of zero, W may never have been evaluated.
  if (!matrix.W || matrix.W_factor == 0) {
    std::fill(hessian_.begin(), hessian_.end(), 0);
    return;
  }
  TripletHelper::FillValues(hessian_.size(), *matrix.W, hessian_.data());
  if (matrix.W_factor != 1) {
    for (double& value : hessian_) value *= matrix.W_factor;
  }
}

void CallbackKkt::fillJacobian(const Matrix& matrix) {
  const int equalityEntries = TripletHelper::GetNumberEntries(*matrix.J_c);
  const int otherEntries = static_cast<int>(jacobian_.size()) - equalityEntries;
  if (equalityEntries > 0) TripletHelper::FillValues(equalityEntries, *matrix.J_c, &jacobian_[0]);
  if (otherEntries > 0) {
    TripletHelper::FillValues(otherEntries, *matrix.J_d, &jacobian_[equalityEntries]);
  }
  toProblemOrder(jacobianOrder_, jacobian_);
}

// An inequality's slack s has the row a * s - dual = r. False if some a is not positive.
bool CallbackKkt::fillDiagonals(const Matrix& matrix) {
  const int inequalities = static_cast<int>(slack_.size());
  double* inequalityDiagonal = constraintDiagonal_.data() + equalities_;
  readShifted(matrix.D_x, matrix.delta_x, diagonal_.data(), data_.variables);
  readShifted(matrix.D_s, matrix.delta_s, slackDiagonal_.data(), inequalities);
  readShifted(matrix.D_c, -matrix.delta_c, constraintDiagonal_.data(), equalities_);
  readShifted(matrix.D_d, -matrix.delta_d, inequalityDiagonal, inequalities);
  for (int i = 0; i < inequalities; i++) {
    if (!(slackDiagonal_[i] > 0)) return false;
    inequalityDiagonal[i] -= 1 / slackDiagonal_[i];
  }
  toProblemOrder(constraintOrder_, constraintDiagonal_);
  return true;
}

int CallbackKkt::factor(const Matrix& matrix) {
  const Version hessian{tagOf(matrix.W), matrix.W_factor};
  const std::array<Version, 2> jacobian{{{tagOf(matrix.J_c), 0}, {tagOf(matrix.J_d), 0}}};
  const std::array<Version, 7> versions{{hessian,
                                         jacobian[0],
                                         jacobian[1],
                                         {tagOf(matrix.D_x), matrix.delta_x},
                                         {tagOf(matrix.D_s), matrix.delta_s},
                                         {tagOf(matrix.D_c), matrix.delta_c},
                                         {tagOf(matrix.D_d), matrix.delta_d}}};
  if (versions == versions_) return outcome_;
  versions_ = versions;
  if (!hasProblemShape(matrix) || !fillDiagonals(matrix)) return kDeclined;

  const bool newHessian = !sentAny_ || hessian != sentHessian_;
  const bool newJacobian = !sentAny_ || jacobian != sentJacobian_;
  if (newHessian) fillHessian(matrix);
  if (newJacobian) fillJacobian(matrix);
  sentAny_ = true;
  sentHessian_ = hessian;
  sentJacobian_ = jacobian;
  return callbacks_.factorKkt(
      newHessian ? addressOf(hessian_.data()) : 0, addressOf(diagonal_.data()),
      newJacobian ? addressOf(jacobian_.data()) : 0, addressOf(constraintDiagonal_.data()));
}

Ipopt::ESymSolverStatus CallbackKkt::Solve(
    const Ipopt::SymMatrix* W, double W_factor, const Vector* D_x, double delta_x,
    const Vector* D_s, double delta_s, const Ipopt::Matrix* J_c, const Vector* D_c, double delta_c,
    const Ipopt::Matrix* J_d, const Vector* D_d, double delta_d, const Vector& rhs_x,
    const Vector& rhs_s, const Vector& rhs_c, const Vector& rhs_d, Vector& sol_x, Vector& sol_s,
    Vector& sol_c, Vector& sol_d, bool checkInertia, int negativeEigenvalues) {
  outcome_ =
      factor({W, W_factor, D_x, D_s, D_c, D_d, delta_x, delta_s, delta_c, delta_d, J_c, J_d});
  if (outcome_ == kFailed) return Ipopt::SYMSOLVER_FATAL_ERROR;
  if (outcome_ == kSingular) return Ipopt::SYMSOLVER_SINGULAR;
  // Without the inertia check, Ipopt wants the solution of an indefinite system too.
  mumpsSolvedLast_ = outcome_ == kDeclined || (outcome_ == kWrongInertia && !checkInertia);
  if (mumpsSolvedLast_) {
    if (!prepareMumps()) return Ipopt::SYMSOLVER_FATAL_ERROR;
    return mumps_->Solve(W, W_factor, D_x, delta_x, D_s, delta_s, J_c, D_c, delta_c, J_d, D_d,
                         delta_d, rhs_x, rhs_s, rhs_c, rhs_d, sol_x, sol_s, sol_c, sol_d,
                         checkInertia, negativeEigenvalues);
  }
  if (outcome_ == kWrongInertia) return Ipopt::SYMSOLVER_WRONG_INERTIA;

  // Java solves in place, in Ipopt's own storage.
  double* primal = dynamic_cast<Ipopt::DenseVector&>(sol_x).Values();
  double* inequalityDual = dual_.data() + equalities_;
  read(rhs_x, primal);
  read(rhs_s, slack_.data());
  read(rhs_c, dual_.data());
  read(rhs_d, inequalityDual);
  for (size_t i = 0; i < slack_.size(); i++) inequalityDual[i] += slack_[i] / slackDiagonal_[i];
  toProblemOrder(constraintOrder_, dual_);

  if (!callbacks_.solveKkt(addressOf(primal), addressOf(dual_.data()))) {
    return Ipopt::SYMSOLVER_FATAL_ERROR;
  }

  if (!slack_.empty()) {
    scratch_ = dual_;
    for (size_t i = 0; i < dual_.size(); i++) dual_[i] = scratch_[constraintOrder_[i]];
  }
  for (size_t i = 0; i < slack_.size(); i++) {
    slack_[i] = (slack_[i] + inequalityDual[i]) / slackDiagonal_[i];
  }
  write(slack_.data(), sol_s);
  write(dual_.data(), sol_c);
  write(inequalityDual, sol_d);
  return Ipopt::SYMSOLVER_SUCCESS;
}

// Too many, when wrong: Ipopt then regularizes the Hessian. Too few would mean a singular Jacobian.
int CallbackKkt::NumberOfNegEVals() const {
  if (mumpsSolvedLast_) return mumps_->NumberOfNegEVals();
  return data_.constraints + (outcome_ == kWrongInertia ? 1 : 0);
}

bool CallbackKkt::IncreaseQuality() { return mumpsSolvedLast_ && mumps_->IncreaseQuality(); }

}  // namespace cycledg
