#include <algorithm>
#include <vector>

#include "IpDenseVector.hpp"
#include "IpSymTMatrix.hpp"
#include "kkt_builder.h"
#include "options.h"
#include "runtime.h"
#include "shim.h"

namespace cycledg {

using Ipopt::SmartPtr;

struct SymmetricSolver::State {
  const OptionRegistry registry;
  SmartPtr<Ipopt::IpoptApplication> application = registry.newApplication();
  SmartPtr<Ipopt::SymTMatrix> matrix;
  SmartPtr<Ipopt::DenseVectorSpace> vectors;
  // Null until the first solve.
  SmartPtr<Ipopt::SymLinearSolver> solver;
};

static std::vector<int> fromOne(const int* indices, int count) {
  std::vector<int> shifted(indices, indices + count);
  for (int& index : shifted) index++;
  return shifted;
}

SymmetricSolver::SymmetricSolver(int order, int entries, const int* rows, const int* columns)
    : state_(new State) {
  const SmartPtr<Ipopt::SymTMatrixSpace> space = new Ipopt::SymTMatrixSpace(
      order, entries, fromOne(rows, entries).data(), fromOne(columns, entries).data());
  state_->matrix = space->MakeNewSymTMatrix();
  state_->vectors = new Ipopt::DenseVectorSpace(order);
}

SymmetricSolver::~SymmetricSolver() {
  const InsideIpopt inside;
  state_.reset();
}

void SymmetricSolver::setValues(const double* values) { state_->matrix->SetValues(values); }

int SymmetricSolver::solve(double* vector) try {
  const InsideIpopt inside;
  Ipopt::IpoptApplication& application = *state_->application;
  if (Ipopt::IsNull(state_->solver)) {
    const SmartPtr<Ipopt::SymLinearSolver> solver = newLinearSolver(application);
    if (!solver->ReducedInitialize(*application.Jnlst(), *application.Options(), "")) return -1;
    state_->solver = solver;
  }
  const SmartPtr<Ipopt::DenseVector> right = state_->vectors->MakeNewDenseVector();
  const SmartPtr<Ipopt::DenseVector> solution = state_->vectors->MakeNewDenseVector();
  right->SetValues(vector);
  if (state_->solver->Solve(*state_->matrix, *right, *solution, false, 0) !=
      Ipopt::SYMSOLVER_SUCCESS) {
    // A solver that has failed cannot be trusted with another right-hand side.
    state_->solver = nullptr;
    return -1;
  }
  std::copy_n(solution->ExpandedValues(), solution->Dim(), vector);
  return state_->solver->NumberOfNegEVals();
} catch (...) {
  state_->solver = nullptr;
  return -1;
}

}  // namespace cycledg
