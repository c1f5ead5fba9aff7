#include "options.h"

#include <climits>
#include <cmath>
#include <cstdlib>
#include <mutex>
#include <sstream>
#include <vector>

namespace cycledg {
namespace {

using Ipopt::RegisteredOption;

bool parseNumber(const std::string& text, double& number) {
  char* end = nullptr;
  number = std::strtod(text.c_str(), &end);
  return !text.empty() && *end == '\0' && !std::isnan(number);
}

std::string rule(const RegisteredOption& option) {
  std::ostringstream text;
  if (option.Type() == Ipopt::OT_Number) {
    text << "a number";
    if (option.HasLower()) text << (option.LowerStrict() ? " > " : " >= ") << option.LowerNumber();
    if (option.HasLower() && option.HasUpper()) text << " and";
    if (option.HasUpper()) text << (option.UpperStrict() ? " < " : " <= ") << option.UpperNumber();
  } else if (option.Type() == Ipopt::OT_Integer) {
    text << "a whole number";
    if (option.HasLower()) text << " >= " << option.LowerInteger();
    if (option.HasLower() && option.HasUpper()) text << " and";
    if (option.HasUpper()) text << " <= " << option.UpperInteger();
  } else {
    const char* separator = "one of ";
    for (const auto& entry : option.GetValidStrings()) {
      text << separator << entry.value_;
      separator = ", ";
    }
  }
  return text.str();
}

bool trySet(Ipopt::OptionsList& options, const RegisteredOption& option, const std::string& name,
            const std::string& value) {
  if (option.Type() == Ipopt::OT_String) {
    return option.IsValidStringSetting(value) && options.SetStringValue(name, value);
  }
  double number;
  if (!parseNumber(value, number)) return false;
  if (option.Type() == Ipopt::OT_Number) {
    return option.IsValidNumberSetting(number) && options.SetNumericValue(name, number);
  }
  if (number != std::floor(number) || std::fabs(number) > INT_MAX) return false;
  const int whole = static_cast<int>(number);
  return option.IsValidIntegerSetting(whole) && options.SetIntegerValue(name, whole);
}

std::mutex& idleMutex = *new std::mutex;
auto& idleRegistries = *new std::vector<Ipopt::SmartPtr<Ipopt::RegisteredOptions>>;

}  // namespace

OptionRegistry::OptionRegistry() {
  const std::lock_guard<std::mutex> lock(idleMutex);
  if (idleRegistries.empty()) {
    registry_ = new Ipopt::RegisteredOptions();
    Ipopt::IpoptApplication::RegisterAllIpoptOptions(registry_);
  } else {
    registry_ = idleRegistries.back();
    idleRegistries.pop_back();
  }
}

OptionRegistry::~OptionRegistry() {
  const std::lock_guard<std::mutex> lock(idleMutex);
  idleRegistries.push_back(registry_);
  // Ipopt's reference counts are not atomic, so this one must change under the lock.
  registry_ = nullptr;
}

Ipopt::SmartPtr<Ipopt::IpoptApplication> OptionRegistry::newApplication() const {
  const Ipopt::SmartPtr<Ipopt::Journalist> journalist = new Ipopt::Journalist();
  return new Ipopt::IpoptApplication(registry_, new Ipopt::OptionsList(registry_, journalist),
                                     journalist);
}

std::string setOption(Ipopt::IpoptApplication& application, const std::string& name,
                      const std::string& value) {
  const Ipopt::SmartPtr<const RegisteredOption> option = application.RegOptions()->GetOption(name);
  if (Ipopt::IsNull(option)) return "Ipopt has no option '" + name + "'";
  if (trySet(*application.Options(), *option, name, value)) return "";
  return "Ipopt option " + name + " is '" + value + "' but must be " + rule(*option);
}

}  // namespace cycledg
