#pragma once

#include "optimizer/racks/packing.hpp"
