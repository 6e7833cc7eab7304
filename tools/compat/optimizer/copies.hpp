#pragma once

#include "optimizer/racks/copies.hpp"
