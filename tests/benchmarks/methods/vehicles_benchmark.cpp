#include "support/common/files.hpp"

#include "thermarover/mqtt/broker.hpp"
#include "thermarover/robot_jobs/missions.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <sched.h>

#include <QProcess>
#include <QStandardPaths>
#include <QTcpServer>

namespace thermarover::test {
namespace {

constexpr int vehicleCount = 500;
constexpr double aisleLength = 10; // Metres.

/// For the calling thread, and for those and the processes that it starts from now on.
void keepToCore(int core) {
    cpu_set_t cores;
    CPU_ZERO(&cores);
    CPU_SET(core, &cores);
    sched_setaffinity(0, sizeof(cores), &cores);
}

/// Each vehicle has an aisle of its own, with its dock at one end and a task at the other.
Project warehouse() {
    Project project;
    project.round = {.robots = {}};
    Allocation tours;
    for (int number = 0; number < vehicleCount; ++number) {
        const Node dock{fmt::format("d{}", number), {0, 2.0 * number}};
        const Node task{fmt::format("t{}", number), {aisleLength, 2.0 * number}};
        project.network.nodes.insert(project.network.nodes.end(), {dock, task});
        project.network.edges.push_back(straightEdge(dock, task));
        project.round.robots.push_back({.depot = dock.id, .speed = 1});
        project.round.tasks.push_back(task.id);
        tours.tours.push_back(
            {.tasks = {task.id}, .path = {dock.id, task.id, dock.id}, .halts = {{HaltKind::Task, 1}}});
    }
    project.allocation = tours;
    return project;
}

/// A heading tells when its message was sent, as a share of this many seconds.
constexpr double stampPeriod = 60;

/// Each reports its position five times a second, and its state once a second and at each order's end.
void driveVehicles(const std::stop_token& stop, int port) {
    struct Vehicle {
        double x = 0;
        double goal = 0;
        nlohmann::json state{{"version", "2.1.0"},
                             {"orderId", ""},
                             {"edgeStates", nlohmann::json::array()},
                             {"operatingMode", "AUTOMATIC"},
                             {"batteryState", {{"batteryCharge", 90}, {"charging", false}}}};
    };
    constexpr double beat = 0.2; // Seconds.
    std::vector<Vehicle> vehicles(vehicleCount);
    const auto takeOrder = [&](const std::string& /*topic*/, std::string_view payload) {
        const auto order = nlohmann::json::parse(payload);
        Vehicle& vehicle = vehicles.at(std::stoi(order["serialNumber"].get<std::string>()));
        vehicle.goal = order["nodes"].back()["nodePosition"]["x"];
        vehicle.state.update(
            {{"orderId", order["orderId"]}, {"lastNodeSequenceId", order["nodes"].back()["sequenceId"]}});
    };
    mqtt::Broker broker({"mqtt", {}, "127.0.0.1", port}, {}, {[](bool, const std::string&) {}, takeOrder});
    broker.subscribe("uagv/v2/Maker/+/order");
    auto due = std::chrono::steady_clock::now();
    for (std::int64_t turn = 0; !stop.stop_requested(); ++turn) {
        std::this_thread::sleep_until(due += std::chrono::microseconds(std::lround(1e6 * beat / vehicleCount)));
        broker.work();
        const std::int64_t number = turn % vehicleCount;
        Vehicle& vehicle = vehicles[number];
        const bool arrives = vehicle.x != vehicle.goal && std::abs(vehicle.goal - vehicle.x) <= beat;
        vehicle.x = arrives ? vehicle.goal : vehicle.x + std::clamp(vehicle.goal - vehicle.x, -beat, beat);
        const nlohmann::json position{{"agvPosition",
                                       {{"x", vehicle.x},
                                        {"y", 2 * number},
                                        {"theta", std::fmod(unixTime(), stampPeriod) / stampPeriod},
                                        {"mapId", "hall"}}}};
        if (arrives || (turn / vehicleCount + number) % 5 == 0) {
            vehicle.state.update(position);
            vehicle.state["nodeStates"] =
                std::vector<nlohmann::json>(vehicle.x == vehicle.goal ? 0 : 1, nlohmann::json::object());
            broker.publish(fmt::format("uagv/v2/Maker/{}/state", number), vehicle.state.dump());
        } else {
            broker.publish(fmt::format("uagv/v2/Maker/{}/visualization", number), position.dump());
        }
    }
}

/// Mosquitto and the vehicles share one core. The links, the mission and its record have another.
void holdVehicles(benchmark::State& state) {
    state.SetLabel("Two rounds of 500 VDA 5050 vehicles through mosquitto, with their record, on one core");
    const ScratchFolder folder;
    QTcpServer probe;
    probe.listen(QHostAddress::LocalHost);
    const int port = probe.serverPort();
    probe.close();
    std::vector<double> delays;
    std::jthread([&] {
        keepToCore(1);
        QProcess mosquitto;
        mosquitto.start(
            QStandardPaths::findExecutable("mosquitto", {"/usr/sbin", "/usr/bin"}),
            {"-c", folder
                       .write("broker.conf",
                              fmt::format("listener {} 127.0.0.1\nallow_anonymous true\nlog_dest none\n", port))
                       .c_str()});
        mosquitto.waitForStarted();
        const std::jthread vehicles(driveVehicles, port);
        keepToCore(0);
        MissionSetup setup{.links = {}, .record = folder / "fleet.sqlite", .surveys = false};
        for (int number = 0; number < vehicleCount; ++number) {
            setup.links.push_back(fmt::format("mqtt://127.0.0.1:{}/uagv/v2/Maker/{}", port, number));
        }
        MissionRun run(warehouse(), setup);
        const FleetState& fleet = run.mission().state();
        while (!fleet.areAllPlaced()) {
            run.advance();
        }
        run.start({.rounds = 2, .period = 0});
        const double began = run.now();
        while (state.KeepRunning()) {
            while (!isOver(fleet.mission.phase)) {
                for (const Message& each : run.advance()) {
                    if (const auto* place = each.as<message::Place>()) {
                        delays.push_back(1000 *
                                         std::remainder(unixTime() - place->pose.yaw * stampPeriod, stampPeriod));
                    }
                }
            }
        }
        state.counters.insert({{"positions per second", static_cast<double>(delays.size()) / (run.now() - began)},
                               {"tasks done in the last round", fleet.count(TaskState::Done)},
                               {"alerts", fleet.alerts.size()}});
        mosquitto.kill();
        mosquitto.waitForFinished();
    }).join();
    std::ranges::sort(delays);
    state.counters.insert({{"late, median (ms)", delays.at(delays.size() / 2)},
                           {"late, 95th percentile (ms)", delays.at(delays.size() * 95 / 100)}});
}

} // namespace

BENCHMARK(holdVehicles)->Iterations(1)->UseRealTime();

} // namespace thermarover::test
