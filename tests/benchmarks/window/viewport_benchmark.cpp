#include "gui/widgets/viewport/viewport.hpp"
#include "support/common/scans.hpp"

#include <benchmark/benchmark.h>

#include <QApplication>
#include <QElapsedTimer>
#include <QKeyEvent>
#include <QThread>

namespace thermarover::test {
namespace {

/// Turns a scan by one key press a frame, in a view of the size that it has in a maximised 1080p window.
void turnScan(benchmark::State& state) {
    state.SetLabel("Drawing one frame while orbiting " + std::to_string(state.range(0)) +
                   " million points, in 1,400 by 750 pixels");
    const auto cloud = std::make_shared<PointCloud>(simulatedScan(
        furnishedRoom(), standpoint(3.5, 3), {.rays = static_cast<std::size_t>(state.range(0)) * 1'000'000}));
    gui::Viewport viewport;
    viewport.resize(1400, 750);
    viewport.show();
    viewport.showContent({.clouds = {{cloud, {}, [](std::size_t) { return Rgb{200, 200, 200}; }}}});
    const auto turn = [&] {
        QKeyEvent key(QEvent::KeyPress, Qt::Key_Left, {});
        QApplication::sendEvent(&viewport, &key);
        viewport.repaint();
        QApplication::processEvents();
    };
    const auto rest = [&] {
        QElapsedTimer clock;
        clock.start();
        while (!viewport.isRefined()) {
            QApplication::processEvents();
            QThread::msleep(1);
        }
        viewport.repaint();
        return static_cast<double>(clock.elapsed()) / 1000;
    };
    rest();
    while (state.KeepRunning()) {
        turn();
    }
    state.counters["frame rate (Hz)"] = {static_cast<double>(state.iterations()), benchmark::Counter::kIsRate};
    state.counters["full detail after (s)"] = rest();
}

} // namespace

BENCHMARK(turnScan)->Arg(1)->Arg(20)->Iterations(60)->UseRealTime();

} // namespace thermarover::test
