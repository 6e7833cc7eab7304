#pragma once

#include "optimizer/joint/guard_choice.hpp"
