#pragma once

// For plugins that include this header by its former name.
#include "thermarover/architect_plans/layers.hpp"
