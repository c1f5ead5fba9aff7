#ifndef CYCLEDG_MUMPS_POOL_H
#define CYCLEDG_MUMPS_POOL_H

#include <string>

namespace cycledg {

// Loads the first copy of MUMPS. Returns what went wrong, or "".
std::string openMumpsPool(const std::string& library);

std::string mumpsVersion();

}  // namespace cycledg

#endif
