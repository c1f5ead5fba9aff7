#ifndef CYCLEDG_KKT_BUILDER_H
#define CYCLEDG_KKT_BUILDER_H

#include "IpAlgBuilder.hpp"
#include "callback_nlp.h"

namespace cycledg {

// A new builder of Ipopt's algorithm, with a CallbackKkt in it. It may set options.
Ipopt::AlgorithmBuilder* builderWithCallbackKkt(const ProblemData& data, Callbacks& callbacks,
                                                Ipopt::OptionsList& options);

}  // namespace cycledg

#endif
