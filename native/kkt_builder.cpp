// The one place where Ipopt's versions need different code.
#include "kkt_builder.h"

#include "callback_kkt.h"

#ifdef CYCLEDG_OWN_MUMPS

#include "IpMumpsSolverInterface.hpp"
#include "IpStdAugSystemSolver.hpp"
#include "IpTSymLinearSolver.hpp"

static Ipopt::SmartPtr<Ipopt::SymLinearSolver> newMumps() {
  return new Ipopt::TSymLinearSolver(new Ipopt::MumpsSolverInterface(), nullptr);
}

Ipopt::SmartPtr<Ipopt::SymLinearSolver> cycledg::newLinearSolver(Ipopt::IpoptApplication&) {
  return newMumps();
}

Ipopt::AlgorithmBuilder* cycledg::builderWithCallbackKkt(const ProblemData& data,
                                                         Callbacks& callbacks,
                                                         Ipopt::OptionsList& options) {
  options.SetStringValue("linear_solver", "custom");
  return new Ipopt::AlgorithmBuilder(
      new CallbackKkt(data, callbacks, new Ipopt::StdAugSystemSolver(*newMumps())));
}

#else

namespace cycledg {
namespace {

// Since 3.12 a builder can wrap whichever solver the options choose, HSL's included.
class WrappingBuilder : public Ipopt::AlgorithmBuilder {
 public:
  WrappingBuilder(const ProblemData& data, Callbacks& callbacks)
      : data_(data), callbacks_(callbacks) {}

  Ipopt::SmartPtr<Ipopt::AugSystemSolver> AugSystemSolverFactory(
      const Ipopt::Journalist& journalist, const Ipopt::OptionsList& options,
      const std::string& prefix) override {
    return new CallbackKkt(data_, callbacks_,
                           AlgorithmBuilder::AugSystemSolverFactory(journalist, options, prefix));
  }

 private:
  const ProblemData& data_;
  Callbacks& callbacks_;
};

}  // namespace

Ipopt::SmartPtr<Ipopt::SymLinearSolver> newLinearSolver(Ipopt::IpoptApplication& application) {
  return Ipopt::AlgorithmBuilder().SymLinearSolverFactory(*application.Jnlst(),
                                                          *application.Options(), "");
}

Ipopt::AlgorithmBuilder* builderWithCallbackKkt(const ProblemData& data, Callbacks& callbacks,
                                                Ipopt::OptionsList&) {
  return new WrappingBuilder(data, callbacks);
}

}  // namespace cycledg

#endif
