#include "interruption.hpp"

#include <csignal>
#include <initializer_list>

namespace thermarover::cli {
namespace {

volatile std::sig_atomic_t interruptionHasCome = 0;

} // namespace

Interruption::Interruption() {
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        std::signal(number, [](int) { interruptionHasCome = 1; });
    }
    // Neither a closed pipe nor being put in the background may leave robots without their mission.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGTTIN, SIG_IGN);
}

Interruption::~Interruption() {
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        std::signal(number, SIG_DFL);
    }
}

bool Interruption::hasCome() {
    return interruptionHasCome != 0;
}

} // namespace thermarover::cli
