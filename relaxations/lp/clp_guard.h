// Contains the failures of COIN-OR CLP. It throws CoinError, which is no std::exception, and on numerical
// trouble some of its checks call abort(). Either would end the program and lose the best tour.
#pragma once

#include <functional>

namespace tspcp {

// False if `call` threw or aborted; running out of memory is passed on. After an abort no destructor inside
// `call` has run, so it may hold no lock, and what it worked on is fit only to be read.
[[nodiscard]] bool survives(const std::function<void()>& call);

}  // namespace tspcp
