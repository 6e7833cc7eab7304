#pragma once

#include "optimizer/objective/placement_cost.hpp"
