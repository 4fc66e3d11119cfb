#include "gui/monitor/live_map_view.hpp"
#include "gui/monitor/model_view.hpp"
#include "gui/session/live_fleet.hpp"
#include "gui/shell/main_window.hpp"
#include "support/common/files.hpp"
#include "support/common/lidar.hpp"
#include "support/stand_ins/stand_in_bridge.hpp"

#include "thermarover/sample_project/sample_project.hpp"

#include <benchmark/benchmark.h>

#include <QAction>
#include <QEvent>
#include <QEventLoop>
#include <QThread>
#include <QUdpSocket>
#include <fstream>
#include <future>

namespace thermarover::test {
namespace {

double residentMegabytes() {
    double size = 0;
    double resident = 0;
    std::ifstream("/proc/self/statm") >> size >> resident;
    return resident * 4096 / 1e6;
}

/// Counts for each message the time from its arrival until the window has been painted and put on the screen.
class TimedWindow : public gui::MainWindow {
public:
    std::vector<double> waiting;                  ///< The arrival times of the messages that are not painted yet.
    std::array<std::size_t, 2000> milliseconds{}; ///< A histogram of the latencies.

    double percentile(double share) const {
        std::array<std::size_t, 2000> sums{};
        std::partial_sum(milliseconds.begin(), milliseconds.end(), sums.begin());
        return static_cast<double>(
            std::lower_bound(sums.begin(), sums.end(), share * static_cast<double>(sums.back())) - sums.begin() + 1);
    }

protected:
    bool event(QEvent* event) override {
        const bool handled = MainWindow::event(event);
        if (event->type() == QEvent::UpdateRequest) {
            for (const double arrived : std::exchange(waiting, {})) {
                ++milliseconds.at(std::min<std::size_t>(1999, static_cast<std::size_t>(1000 * (unixTime() - arrived))));
            }
        }
        return handled;
    }
};

/// Fifty robots behind bridges in a thread of their own. Each sends its pose ten times a second and a temperature once,
/// and the first a cloud of 30,000 points ten times.
void serveFleet(const Box2& floor, std::promise<std::vector<std::string>>& addresses) {
    std::deque<StandInBridge> bridges;
    std::vector<std::string> links;
    const std::map<QString, QString> topics{{"/odom", "nav_msgs/msg/Odometry"},
                                            {"/points", "sensor_msgs/msg/PointCloud2"},
                                            {"/air", "sensor_msgs/msg/Temperature"}};
    for (int robot = 0; robot < 50; ++robot) {
        links.push_back(bridges.emplace_back(topics).address());
    }
    addresses.set_value(links);
    std::vector<Offset3> points;
    for (const Point3& ray : {Point3{4, 3, 0}, {6, 2, 1}, {5, 5, 2}}) {
        for (int point = 0; point < 10000; ++point) {
            points.push_back(
                offsetFrom({}, {ray[0] * std::cos(point), ray[1] * std::sin(point), ray[2] + point * 1e-4}));
        }
    }
    const QCborMap cloud = cloudMessageOf(points, "base_link");
    QTimer timer;
    timer.setTimerType(Qt::PreciseTimer);
    timer.callOnTimeout([&, beat = 0]() mutable {
        // A tenth of the robots at each beat, since real ones are not in step.
        for (int robot = beat % 10; robot < 50; robot += 10) {
            const double angle = robot + beat * 5e-4;
            const Point2 onEllipse{std::cos(angle) * floor.size().x, std::sin(angle) * floor.size().y};
            bridges[robot].publish("/odom", odometryOf({floor.centre() + onEllipse * (0.1 + 0.007 * robot), angle}));
            if (beat % 100 < 10) {
                bridges[robot].publish("/air", {{"temperature", 21 + std::sin(angle)}});
            }
        }
        if (beat++ % 10 == 0) {
            bridges[0].publishCbor("/points", cloud);
        }
    });
    timer.start(10);
    QEventLoop().exec();
}

void showMonitor(gui::MainWindow& window) {
    window.resize(1366, 740);
    window.show();
    for (QAction* action : window.findChildren<QAction*>()) {
        if (action->text() == "Monitor") {
            action->trigger();
        }
    }
}

void watch(double seconds) {
    QEventLoop loop;
    QTimer::singleShot(qRound(1000 * seconds), Qt::PreciseTimer, &loop, &QEventLoop::quit);
    loop.exec();
}

/// One simulated robot takes a panorama in each of the sample's first rooms, among them its largest. The latency runs
/// from the arrival of a capture until the 3D view has drawn the model that includes it.
void watchSurvey(benchmark::State& state) {
    state.SetLabel("Showing each capture's findings during a round of the sample's rooms");
    Project project = makeSampleProject({.timeLimit = 0.2});
    project.allocation.reset();
    setFleetSize(project.round, 1);
    project.round.tasks.clear();
    for (const char* room : {"Reception", "Meeting room", "Open office", "Training room", "Plant room"}) {
        project.round.tasks.push_back(nodeCalled(project.network, room).id);
    }
    gui::MainWindow window;
    window.session().document().replace(project);
    showMonitor(window);
    gui::LiveFleet& fleet = *window.findChild<gui::LiveFleet*>();
    std::deque<double> waiting;
    std::vector<double> delays;
    fleet.open({});
    fleet.setSpeed(5);
    fleet.post([](MissionRun& run) { run.start({}); });
    QObject::connect(&fleet, &gui::LiveFleet::updated, &window, [&](const Messages& arrived) {
        for (const Message& each : arrived) {
            if (each.as<message::Capture>() != nullptr) {
                waiting.push_back(unixTime());
            }
        }
    });
    QObject::connect(
        &fleet, &gui::LiveFleet::surveyChanged, &window,
        [&] {
            if (!waiting.empty()) {
                window.findChild<gui::ModelView*>()->grabScene();
                delays.push_back(unixTime() - waiting.front());
                waiting.pop_front();
            }
        },
        Qt::QueuedConnection);
    while (state.KeepRunning()) {
        while (!isOver(fleet.state().mission.phase)) {
            watch(0.5);
        }
    }
    std::sort(delays.begin(), delays.end());
    state.counters.insert({{"captures", delays.size()},
                           {"latency, median (s)", delays.at(delays.size() / 2)},
                           {"latency, worst (s)", delays.back()}});
}

/// A VLP-16 makes a lap of the ring corridor and sends its packets to the loopback address. The latency runs from
/// a sweep's last packet until the window that shows it, with the map, is on the screen.
void watchTwin(benchmark::State& state) {
    state.SetLabel("Showing the map and the live sweep of a VLP-16 over UDP");
    constexpr double seconds = 35;
    constexpr quint16 port = 23680;
    const auto packets =
        packetsOf({ringCorridor(), [](double time) { return alongRing(1.5 * time, time); }, seconds + 3});
    TimedWindow window;
    window.session().document().replace(makeSampleProject({.timeLimit = 0.2}));
    showMonitor(window);
    gui::LiveFleet& fleet = *window.findChild<gui::LiveFleet*>();
    fleet.open({{"udp://127.0.0.1:" + std::to_string(port)}});
    const std::unique_ptr<QThread> lidar(QThread::create([&] {
        QUdpSocket socket;
        auto due = std::chrono::steady_clock::now();
        for (const std::string& packet : packets) {
            std::this_thread::sleep_until(due += std::chrono::nanoseconds(std::lround(1e9 * packetTime)));
            socket.writeDatagram(packet.data(), std::ssize(packet), QHostAddress::LocalHost, port);
        }
    }));
    lidar->start();
    watch(2);
    double frames = 0;
    QObject::connect(window.findChild<gui::LiveMapView*>(), &gui::LiveMapView::shown, &window, [&](double received) {
        window.waiting.push_back(received);
        ++frames;
    });
    while (state.KeepRunning()) {
        watch(seconds);
    }
    state.counters.insert({{"latency, median (ms)", window.percentile(0.5)},
                           {"latency, 95th percentile (ms)", window.percentile(0.95)},
                           {"frame rate (Hz)", frames / seconds},
                           {"map points", fleet.liveMap()->view()->map->size()}});
    lidar->wait();
    fleet.close();
}

BENCHMARK(watchSurvey)->Iterations(1)->UseRealTime();
BENCHMARK(watchTwin)->Iterations(1)->UseRealTime();

void watchFleet(benchmark::State& state) {
    state.SetLabel("Monitoring 50 robots that send 500 poses and 10 clouds per second in all, for " +
                   std::to_string(state.range(0)) + " s");
    const ScratchFolder folder;
    TimedWindow window;
    window.session().document().replace(makeSampleProject({.timeLimit = 0.2}));
    showMonitor(window);
    std::promise<std::vector<std::string>> addresses;
    const Project& project = window.session().project();
    const std::unique_ptr<QThread> robots(
        QThread::create(serveFleet, boundsOf(project, project.floors.front()), std::ref(addresses)));
    robots->start();
    gui::LiveFleet& fleet = *window.findChild<gui::LiveFleet*>();
    fleet.open({addresses.get_future().get(), folder / "fleet.sqlite"});

    watch(5);
    double clouds = 0;
    double poses = 0;
    const auto counting = QObject::connect(&fleet, &gui::LiveFleet::updated, &window, [&](const Messages& arrived) {
        for (const Message& each : arrived) {
            window.waiting.push_back(each.time);
            if (each.as<message::Cloud>() != nullptr) {
                ++clouds;
            }
            if (each.as<message::Place>() != nullptr) {
                ++poses;
            }
        }
    });
    const auto seconds = static_cast<double>(state.range(0));
    while (state.KeepRunning()) {
        for (const char* name :
             {"memory after 1/3 of the run (MB)", "memory after 2/3 of the run (MB)", "memory at the end (MB)"}) {
            watch(seconds / 3);
            state.counters[name] = residentMegabytes();
        }
    }
    state.counters.insert({{"latency, median (ms)", window.percentile(0.5)},
                           {"latency, 95th percentile (ms)", window.percentile(0.95)},
                           {"poses per second", poses / seconds},
                           {"clouds per second", clouds / seconds}});
    QObject::disconnect(counting);
    fleet.close();
    robots->quit();
    robots->wait();
}

} // namespace

BENCHMARK(watchFleet)->Arg(15)->Iterations(1)->UseRealTime();
BENCHMARK(watchFleet)->Name("endureFleet")->Arg(600)->Iterations(1)->UseRealTime();

} // namespace thermarover::test
