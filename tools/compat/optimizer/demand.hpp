#pragma once

#include "optimizer/objective/demand.hpp"
