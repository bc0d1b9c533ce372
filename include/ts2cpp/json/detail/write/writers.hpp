// Every typed writer.
#pragma once

#include "write_collection.hpp"
#include "write_scalar.hpp"
#include "write_struct.hpp"
#include "write_value.hpp"
#include "write_wrapper.hpp"
