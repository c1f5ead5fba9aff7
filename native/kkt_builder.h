#ifndef CYCLEDG_KKT_BUILDER_H
#define CYCLEDG_KKT_BUILDER_H

#include "IpAlgBuilder.hpp"
#include "IpIpoptApplication.hpp"
#include "IpSymLinearSolver.hpp"
#include "callback_nlp.h"

namespace cycledg {

// A new builder of Ipopt's algorithm, with a CallbackKkt in it. It may set options.
Ipopt::AlgorithmBuilder* builderWithCallbackKkt(const ProblemData& data, Callbacks& callbacks,
                                                Ipopt::OptionsList& options);

// The linear solver that Ipopt would use for this application.
Ipopt::SmartPtr<Ipopt::SymLinearSolver> newLinearSolver(Ipopt::IpoptApplication& application);

}  // namespace cycledg

#endif
