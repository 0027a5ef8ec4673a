#include <netopt/report/picture.hpp>
