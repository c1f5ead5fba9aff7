#ifndef CYCLEDG_JOURNALS_H
#define CYCLEDG_JOURNALS_H

#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <memory>
#include <string>

#include "IpJournalist.hpp"

namespace cycledg {

// Passes Ipopt's output to a function.
class ForwardingJournal : public Ipopt::Journal {
 public:
  using Sink = std::function<void(Ipopt::EJournalLevel, const std::string&)>;

  ForwardingJournal(const std::string& name, Ipopt::EJournalLevel level, Sink sink)
      : Journal(name, level), sink_(std::move(sink)) {}

 protected:
  void PrintImpl(Ipopt::EJournalCategory, Ipopt::EJournalLevel level, const char* text) override {
    sink_(level, text);
  }

  void PrintfImpl(Ipopt::EJournalCategory, Ipopt::EJournalLevel level, const char* format,
                  va_list arguments) override {
    char* text = nullptr;
    if (vasprintf(&text, format, arguments) < 0) return;
    const std::unique_ptr<char, decltype(&std::free)> owner(text, std::free);
    sink_(level, text);
  }

  void FlushBufferImpl() override {}

 private:
  Sink sink_;
};

}  // namespace cycledg

#endif
