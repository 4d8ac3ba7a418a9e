#include "core/io/replacement.hpp"

#include <fcntl.h>
#include <linux/limits.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <filesystem>
#include <vector>

namespace clustercert {
namespace {

constexpr const char* kAccessListAttribute = "system.posix_acl_access";

bool look_at(const std::string& path, struct statx& facts) {
  return ::statx(AT_FDCWD, path.c_str(), 0, STATX_MODE | STATX_UID, &facts) == 0;
}

}  // namespace

std::string obstacle_to_renaming(const std::string& target) {
  struct statx folder {};
  struct statx file {};
  if (!look_at(std::filesystem::path(target).parent_path(), folder)) return "";
  if ((folder.stx_attributes & STATX_ATTR_APPEND) != 0) return "its folder is append-only";
  if (!look_at(target, file)) return "";
  if ((file.stx_attributes & STATX_ATTR_APPEND) != 0) return "it is append-only";
  if ((file.stx_attributes & STATX_ATTR_MOUNT_ROOT) != 0)
    return "it is a mount point, which cannot be replaced; mount its folder instead";
  const uid_t user = ::geteuid();
  if ((folder.stx_mode & S_ISVTX) != 0 && user != 0 && user != file.stx_uid &&
      user != folder.stx_uid) {
    return "it is another user's file in a sticky folder, so it cannot be replaced";
  }
  return "";
}

void inherit_access(int descriptor, const std::string& target, const struct stat& old) {
  constexpr auto kSameOwner = static_cast<uid_t>(-1);
  constexpr auto kSameGroup = static_cast<gid_t>(-1);
  constexpr int kOthersToGroup = 3;
  const bool keeps_group = ::fchown(descriptor, kSameOwner, old.st_gid) == 0;
  // Another group must get no more than its members had as strangers.
  const mode_t of_group = keeps_group ? S_IRWXG : (old.st_mode & S_IRWXO) << kOthersToGroup;
  std::vector<char> list(XATTR_SIZE_MAX);
  const ssize_t size = ::getxattr(target.c_str(), kAccessListAttribute, list.data(), list.size());
  if (size > 0) {
    ::fsetxattr(descriptor, kAccessListAttribute, list.data(), size, 0);
  } else {
    // The folder may have given it one.
    ::fremovexattr(descriptor, kAccessListAttribute);
  }
  ::fchmod(descriptor, old.st_mode & (S_IRWXU | of_group | S_IRWXO));
  // Last, since the rest needs its owner.
  [[maybe_unused]] const int status = ::fchown(descriptor, old.st_uid, kSameGroup);
}

}  // namespace clustercert
