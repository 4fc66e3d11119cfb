#include "support/stand_ins/stand_in_page.hpp"

#include "thermarover/core/clock.hpp"
#include "thermarover/serving/server.hpp"

#include <benchmark/benchmark.h>
#include <nlohmann/json.hpp>

#include <QEventLoop>
#include <QTimer>

namespace thermarover::test {
namespace {

std::vector<Offset3> spiralOf(int points) {
    std::vector<Offset3> spiral(points);
    for (int point = 0; point < points; ++point) {
        spiral[point] = offsetFrom({}, {20 * std::cos(point), 12 * std::sin(point), point * 5e-5});
    }
    return spiral;
}

/// The load of the mapping paper, ten times a second. A frame's latency runs from when the server is given it until a
/// viewer has read it. The viewers draw nothing.
void streamToViewers(benchmark::State& state) {
    state.SetLabel("Streaming 51,626 map points and 27,791 sweep points at 10 Hz to " + std::to_string(state.range(0)) +
                   " viewers");
    constexpr int seconds = 15;
    const auto project = std::make_shared<const Project>();
    const auto map = std::make_shared<const PointCloud>(PointCloud{.offsets = spiralOf(51'626)});
    const auto sweep = std::make_shared<const PlacedSweep>(PlacedSweep{.points = spiralOf(27'791)});
    Server server({.port = 0}, {project});

    std::vector<double> delays;
    double points = 0;
    std::deque<StandInPage> pages;
    while (std::ssize(pages) < state.range(0)) {
        StandInPage& page = pages.emplace_back(server.linkFor(Role::Inspector, "127.0.0.1"), "survey");
        page.receive = [&](const Packet& packet) {
            if (packet.type() == "live") {
                delays.push_back(1000 * (steadySeconds() - packet.head["time"].number()));
                points += packet.head["map"]["count"].number() + packet.head["sweep"]["count"].number();
                page.send({{"type", "drawn"}});
            }
        };
        page.send({{"type", "open"}, {"scene", "live"}, {"points", 150'000}});
    }
    QTimer lidar;
    lidar.setTimerType(Qt::PreciseTimer);
    lidar.callOnTimeout([&] {
        server.show(
            {project, std::make_shared<const LiveMap::View>(LiveMap::View{map, sweep, {}, {}, steadySeconds()})});
    });
    lidar.start(100);
    while (state.KeepRunning()) {
        QEventLoop loop;
        QTimer::singleShot(1000 * seconds + 90, Qt::PreciseTimer, &loop, &QEventLoop::quit);
        loop.exec();
    }
    std::ranges::sort(delays);
    const auto frames = static_cast<double>(delays.size());
    state.counters.insert({{"latency, median (ms)", delays.at(delays.size() / 2)},
                           {"latency, worst (ms)", delays.back()},
                           {"points per frame", points / frames},
                           {"frame rate (Hz)", frames / seconds / static_cast<double>(pages.size())}});
}
BENCHMARK(streamToViewers)->Arg(5)->Arg(50)->Iterations(1)->UseRealTime();

} // namespace
} // namespace thermarover::test
