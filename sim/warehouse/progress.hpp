#pragma once

#include <functional>

namespace fishbone {

/// A long job calls this now and then with the share of its work that is done, from 0 to 1. It may be empty.
using Progress = std::function<void(double)>;

}  // namespace fishbone
