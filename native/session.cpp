#include <algorithm>
#include <sstream>

#include "IpAlgBuilder.hpp"
#include "IpCompoundVector.hpp"
#include "IpIpoptApplication.hpp"
#include "IpIpoptData.hpp"
#include "IpTNLPAdapter.hpp"
#include "callback_nlp.h"
#include "journals.h"
#include "kkt_builder.h"
#include "options.h"
#include "runtime.h"
#include "shim.h"
#include "vector_cache.h"

namespace cycledg {

using Ipopt::SmartPtr;

struct Session::State {
  State(int variables, int constraints) : data(variables, constraints) {}
  ProblemData data;
  std::string errors;
  const OptionRegistry registry;
  SmartPtr<Ipopt::IpoptApplication> application = registry.newApplication();
  SmartPtr<CallbackNlp> nlp;
  SmartPtr<Ipopt::TNLPAdapter> adapter;
};

Session::Session(int variables, int constraints) : state_(new State(variables, constraints)) {}

Session::~Session() {
  const InsideIpopt inside;
  state_.reset();
}

void Session::setBounds(const double* xLower, const double* xUpper, const double* gLower,
                        const double* gUpper) {
  ProblemData& data = state_->data;
  data.xLower.assign(xLower, xLower + data.variables);
  data.xUpper.assign(xUpper, xUpper + data.variables);
  data.gLower.assign(gLower, gLower + data.constraints);
  data.gUpper.assign(gUpper, gUpper + data.constraints);
}

void Session::setJacobian(int entries, const int* rows, const int* columns) {
  state_->data.jacobian = {{rows, rows + entries}, {columns, columns + entries}};
}

void Session::setHessian(int entries, const int* rows, const int* columns) {
  state_->data.hessian = {{rows, rows + entries}, {columns, columns + entries}};
}

void Session::setStart(const double* x) { state_->data.x.assign(x, x + state_->data.variables); }

void Session::setMultipliers(const double* lower, const double* upper, const double* multipliers) {
  ProblemData& data = state_->data;
  data.lowerMultipliers.assign(lower, lower + data.variables);
  data.upperMultipliers.assign(upper, upper + data.variables);
  data.multipliers.assign(multipliers, multipliers + data.constraints);
}

void Session::setScaling(double objective, const double* x, const double* g) {
  ProblemData& data = state_->data;
  data.objectiveScaling = objective;
  data.xScaling.assign(x, x + data.variables);
  data.gScaling.assign(g, g + data.constraints);
}

void Session::setNonlinearVariables(int count, const int* variables) {
  state_->data.nonlinearVariables.emplace(variables, variables + count);
}

std::string Session::setOption(const std::string& name, const std::string& value) {
  const InsideIpopt inside;
  return cycledg::setOption(*state_->application, name, value);
}

int Session::solve(Callbacks* callbacks, bool customKkt, bool log) {
  const InsideIpopt inside;
#ifdef CYCLEDG_OWN_MUMPS
  const VectorCache vectorCache;
#endif
  Ipopt::IpoptApplication& application = *state_->application;
  application.Jnlst()->AddJournal(new ForwardingJournal(
      "errors", Ipopt::J_ERROR, [this](Ipopt::EJournalLevel level, const std::string& text) {
        if (level == Ipopt::J_ERROR) state_->errors += text;
      }));
  if (log) {
    // Ipopt applies print_level to the journal of this name.
    application.Jnlst()->AddJournal(new ForwardingJournal(
        "console", Ipopt::J_ITERSUMMARY,
        [callbacks](Ipopt::EJournalLevel, const std::string& text) { callbacks->log(text); }));
  }

  SmartPtr<Ipopt::AlgorithmBuilder> builder =
      customKkt ? builderWithCallbackKkt(state_->data, *callbacks, *application.Options())
                : new Ipopt::AlgorithmBuilder();
  // An empty stream in place of the ipopt.opt that Ipopt would read from the working folder.
  std::istringstream noOptionsFile;
  const Ipopt::ApplicationReturnStatus status = application.Initialize(noOptionsFile);
  if (status != Ipopt::Solve_Succeeded) return status;

  state_->nlp = new CallbackNlp(state_->data, *callbacks);
  state_->adapter =
      new Ipopt::TNLPAdapter(Ipopt::GetRawPtr(state_->nlp), Ipopt::ConstPtr(application.Jnlst()));

  return application.OptimizeNLP(Ipopt::GetRawPtr(state_->adapter), builder);
}

// The restoration phase appends variables and multipliers of its own.
static SmartPtr<const Ipopt::Vector> original(const SmartPtr<const Ipopt::Vector>& vector) {
  const auto* parts = dynamic_cast<const Ipopt::CompoundVector*>(Ipopt::GetRawPtr(vector));
  return parts ? parts->GetComp(0) : vector;
}

static SmartPtr<const Ipopt::Vector> onesLike(const SmartPtr<const Ipopt::Vector>& vector) {
  const SmartPtr<Ipopt::Vector> ones = original(vector)->MakeNew();
  ones->Set(1);
  return Ipopt::ConstPtr(ones);
}

void Session::currentX(double* x) {
  const auto scaling = state_->application->IpoptNLPObject()->NLP_scaling();
  const auto current = state_->nlp->currentData()->curr();
  state_->adapter->ResortX(*scaling->unapply_vector_scaling_x(original(current->x())), x);
}

void Session::currentMultipliers(double* lower, double* upper, double* multipliers) {
  const auto current = state_->nlp->currentData()->curr();
  state_->adapter->ResortBnds(*original(current->z_L()), lower, *original(current->z_U()), upper);
  state_->adapter->ResortG(*original(current->y_c()), *original(current->y_d()), multipliers);
}

double Session::currentScaling(double* x, double* g) {
  const auto scaling = state_->application->IpoptNLPObject()->NLP_scaling();
  const auto current = state_->nlp->currentData()->curr();
  state_->adapter->ResortX(*scaling->apply_vector_scaling_x(onesLike(current->x())), x);
  state_->adapter->ResortG(*scaling->apply_vector_scaling_c(onesLike(current->y_c())),
                           *scaling->apply_vector_scaling_d(onesLike(current->y_d())), g);
  return scaling->apply_obj_scaling(1);
}

void Session::currentStep(double* step) {
  const auto scaling = state_->application->IpoptNLPObject()->NLP_scaling();
  const auto delta = state_->nlp->currentData()->delta();
  if (Ipopt::IsValid(delta) && Ipopt::IsValid(delta->x())) {
    state_->adapter->ResortX(*scaling->unapply_vector_scaling_x(original(delta->x())), step);
  }
}

double Session::solution(double* x, double* lowerMultipliers, double* upperMultipliers, double* g,
                         double* multipliers) {
  const ProblemData& data = state_->data;
  std::copy(data.x.begin(), data.x.end(), x);
  std::copy(data.lowerMultipliers.begin(), data.lowerMultipliers.end(), lowerMultipliers);
  std::copy(data.upperMultipliers.begin(), data.upperMultipliers.end(), upperMultipliers);
  std::copy(data.g.begin(), data.g.end(), g);
  std::copy(data.multipliers.begin(), data.multipliers.end(), multipliers);
  return data.objective;
}

std::string Session::errors() { return state_->errors; }

}  // namespace cycledg
