#ifndef CYCLEDG_OPTIONS_H
#define CYCLEDG_OPTIONS_H

#include <string>

#include "IpIpoptApplication.hpp"

namespace cycledg {

// Sets an option from its text, whatever its type. Returns what is wrong with it, or "".
std::string setOption(Ipopt::IpoptApplication& application, const std::string& name,
                      const std::string& value);

}  // namespace cycledg

#endif
