#pragma once

#include "optimizer/reslot/reslot.hpp"
