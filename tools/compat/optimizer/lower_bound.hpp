#pragma once

#include "optimizer/objective/lower_bound.hpp"
