#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "clustercert/mention.hpp"

namespace clustercert {

/// An error that carries the options which its message names. what() calls them by their flags.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& marked)
      : std::runtime_error(spelled(marked)), marked_(std::make_shared<const std::string>(marked)) {}

  /// The message with the marks of mention(): for spelled(), or to go into another error.
  const std::string& marked() const { return *marked_; }

 private:
  // Shared, since copying an exception must not throw.
  std::shared_ptr<const std::string> marked_;
};

/// Bad usage, a file that cannot be read or written, or a limit exceeded: exit code 2.
class InputError : public Error {
 public:
  using Error::Error;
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
class Rejection : public Error {
 public:
  using Error::Error;
};

}  // namespace clustercert
