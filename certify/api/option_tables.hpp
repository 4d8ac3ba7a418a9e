// The records (core/program/option_record.hpp) of the library's options, in the order of the help.
//
// To add an option, give its struct a last field whose initialiser is the default, and add a record
// to option_tables.cpp. That makes the flag, its help and the checks of its value. Python needs
// only the typed keyword in its function's signature. A field that holds a graph, a vector or a
// callback has no record, since each front end gets those in its own way.
#pragma once

#include "clustercert/clustercert.hpp"
#include "core/program/option_table.hpp"

namespace clustercert {

OptionRecords options_in(SolveOptions& options);
OptionRecords options_in(RoundOptions& options);
OptionRecords options_in(SetOptions& options);
OptionRecords options_in(ProofOptions& options);
OptionRecords options_in(RuleSearchOptions& options);
OptionRecords options_in(FamilyOptions& options);
OptionRecords options_in(VerifyOptions& options);

/// Puts exact numbers into lowest terms. Throws InputError if one is negative, or if an integer is
/// outside its range.
void check_values(const OptionRecords& records);

/// A copy that has passed check_values().
template <class AnyOptions>
AnyOptions checked_options(AnyOptions options) {
  check_values(options_in(options));
  return options;
}

}  // namespace clustercert
