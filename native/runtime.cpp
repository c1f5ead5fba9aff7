// Process-wide set-up, and the guards that let Ipopt live inside a JVM.
#include "runtime.h"

#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>

#include "IpoptConfig.h"
#include "mumps_pool.h"
#include "shim.h"

extern "C" {
void openblas_set_num_threads(int threads);
char* openblas_get_config();
}

namespace cycledg {
namespace {

std::atomic<int> running{0};

// OpenBLAS unmaps its buffers at exit, which would crash a solve still running on a daemon thread.
void skipDestructorsIfRunning(int status, void*) {
  if (running > 0) {
    std::fflush(nullptr);
    _exit(status);
  }
}

locale_t cLocale() {
  static const locale_t locale = newlocale(LC_ALL_MASK, "C", nullptr);
  return locale;
}

}  // namespace

InsideIpopt::InsideIpopt() : previous_(uselocale(cLocale())) { running++; }

InsideIpopt::~InsideIpopt() {
  running--;
  uselocale(previous_);
}

std::string initialize(const std::string& mumpsLibrary) {
  // Solves run side by side, and a result must not depend on how many do.
  openblas_set_num_threads(1);
  on_exit(skipDestructorsIfRunning, nullptr);
  return openMumpsPool(mumpsLibrary);
}

std::string ipoptVersion() { return IPOPT_VERSION; }

std::string blasVersion() { return openblas_get_config(); }

}  // namespace cycledg
