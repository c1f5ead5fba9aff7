#ifndef CYCLEDG_OPTIONS_H
#define CYCLEDG_OPTIONS_H

#include <string>

#include "IpIpoptApplication.hpp"

namespace cycledg {

// The definitions of Ipopt's options, which take longer to build than a small problem takes to
// solve. An object borrows them from a pool, and must outlive the applications that it makes.
class OptionRegistry {
 public:
  OptionRegistry();
  OptionRegistry(const OptionRegistry&) = delete;
  ~OptionRegistry();

  // The application prints nothing.
  Ipopt::SmartPtr<Ipopt::IpoptApplication> newApplication() const;

 private:
  Ipopt::SmartPtr<Ipopt::RegisteredOptions> registry_;
};

// Sets an option from its text, whatever its type. Returns what is wrong with it, or "".
std::string setOption(Ipopt::IpoptApplication& application, const std::string& name,
                      const std::string& value);

}  // namespace cycledg

#endif
