#pragma once

#include <stdexcept>

namespace clustercert {

/// Bad usage, a file that cannot be read or written, or a limit exceeded: exit code 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A compressed or UTF-16 file that is corrupt or cut short.
class DamagedFile : public InputError {
 public:
  using InputError::InputError;
};

/// Text that is not a well-formed rounding rule.
class MalformedRule : public InputError {
 public:
  using InputError::InputError;
};

/// The certificate is wrong, malformed, cut short or about something else: exit code 1.
class Rejection : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace clustercert
