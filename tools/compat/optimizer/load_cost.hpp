#pragma once

#include "optimizer/objective/load_cost.hpp"
