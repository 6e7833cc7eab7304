#pragma once

#include <functional>

namespace fishbone {

/// Told now and then which share of a long job, from 0 to 1, is done. May be empty.
using Progress = std::function<void(double)>;

}  // namespace fishbone
