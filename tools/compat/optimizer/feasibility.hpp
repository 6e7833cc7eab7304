#pragma once

#include "optimizer/racks/feasibility.hpp"
