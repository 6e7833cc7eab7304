#pragma once

#include "optimizer/objective/objective.hpp"
