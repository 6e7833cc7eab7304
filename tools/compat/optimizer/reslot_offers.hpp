#pragma once

#include "optimizer/reslot/reslot_offers.hpp"
