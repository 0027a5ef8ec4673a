#pragma once

/// The best matching on a path whose edges weigh 2, 3 and 4.
int weight_by_own_lemon();
