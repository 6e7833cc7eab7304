#pragma once

#include "optimizer/paper/coi.hpp"
