#pragma once

#include <functional>

namespace clustercert {

/// Runs `work` in a TBB arena of the calling thread and others, which end with it. There are
/// `threads` in all, or fewer if the system starts no more, or if the teams of the process would
/// have more than most_blas_callers().
void run_in_team(int threads, const std::function<void()>& work);

}  // namespace clustercert
