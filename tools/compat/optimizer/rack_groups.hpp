#pragma once

#include "optimizer/joint/rack_groups.hpp"
