#include "perfect_fleet.hpp"

#include <random>

namespace thermarover::test {
namespace {

/// A radio between the mission and perfect robots, which confirm what reaches them. It loses and delays without a word.
class BadRadio : public Link {
public:
    struct Channel {
        bool cut = false;
        double delay = 0;
        std::deque<std::pair<double, Order>> orders;
        std::deque<std::pair<double, Message>> reports;
    };

    explicit BadRadio(const Site& site) : fleet(site) {}

    LinkTraits traits() const override {
        LinkTraits all = fleet.traits();
        all.confirmsOrders = true;
        return all;
    }

    Messages receive(double now) override {
        now_ = now;
        Messages sent;
        for (PerfectFleet::Unit& unit : fleet.units) {
            auto& orders = channels[unit.name].orders;
            while (!orders.empty() && orders.front().first <= now) {
                obey(unit, orders.front().second, sent);
                orders.pop_front();
            }
        }
        for (const Message& each : fleet.receive(now)) {
            sent.push_back(each);
        }
        for (const Message& each : sent) {
            if (Channel& channel = channels[each.robot]; !channel.cut) {
                channel.reports.emplace_back(now + channel.delay, each);
            }
        }
        Messages arrived;
        for (auto& [name, channel] : channels) {
            while (!channel.reports.empty() && channel.reports.front().first <= now) {
                arrived.push_back(channel.reports.front().second);
                channel.reports.pop_front();
            }
        }
        return arrived;
    }

    bool send(const std::string& robot, const Order& order) override {
        if (Channel& channel = channels[robot]; !channel.cut) {
            channel.orders.emplace_back(now_ + channel.delay, order);
        }
        return true;
    }

    PerfectFleet fleet;
    std::map<std::string, Channel> channels;

private:
    void obey(PerfectFleet::Unit& unit, const Order& order, Messages& sent) {
        fleet.send(unit.name, order);
        std::visit(
            [&](const auto& each) {
                if constexpr (requires { each.number; }) {
                    sent.push_back({unit.name, now_, message::Confirmation{each.number}});
                }
            },
            order);
    }

    double now_ = 0;
};

/// A round in which the radio fails, and the operator gives orders, at random moments.
class Ordeal {
public:
    Ordeal(const Project& project, unsigned seed) : random_(seed) {
        const auto site = siteOf(project);
        std::vector<std::unique_ptr<Link>> links;
        radio_ = static_cast<BadRadio*>(links.emplace_back(std::make_unique<BadRadio>(*site)).get());
        mission_ = std::make_unique<Mission>(site, std::move(links));
        mission_->step(now_);
        mission_->start({}, project.allocation);
    }

    const FleetState& state() const { return mission_->state(); }

    void step(bool troubled) {
        for (auto& [name, channel] : radio_->channels) {
            if (!troubled) {
                channel.cut = false;
                channel.delay = 0;
            } else if (random_() % 25 == 0) {
                channel.cut = random_() % 3 == 0;
                channel.delay = 2.0 * (random_() % 3);
            }
        }
        constexpr std::array orders{&Mission::pause, &Mission::stopAll, &Mission::resume, &Mission::resume};
        if (troubled && random_() % 400 == 0) {
            mission_->cancel();
        } else if (troubled && random_() % 20 == 0) {
            (*mission_.*orders.at(random_() % orders.size()))();
        } else if (!troubled && isPaused(state().mission.phase)) {
            mission_->resume();
        }
        now_ += 0.5;
        mission_->step(now_);
        for (const PerfectFleet::Unit& unit : radio_->fleet.units) {
            checkStopOf(unit);
        }
    }

    int alarms = 0;
    int confirmations = 0;

private:
    void checkStopOf(const PerfectFleet::Unit& unit) {
        const StopState stop = state().find(unit.name)->status.stop;
        if (stop == StopState::Confirmed) {
            ++confirmations;
            EXPECT_TRUE(!unit.drive || unit.paused) << "a stop was shown while it drove, at " << now_;
        }
        if (state().mission.phase == MissionPhase::Paused || state().mission.phase == MissionPhase::Cancelled) {
            EXPECT_TRUE(!unit.drive || unit.paused) << "the round was shown as stopped, at " << now_;
        }
        if (stop != StopState::Unconfirmed) {
            settledAt_[unit.name] = now_;
        } else if (now_ - settledAt_[unit.name] > 6) {
            ++alarms;
            const auto isItsAlarm = [&](const Message& each) {
                const message::Alert& alert = *each.as<message::Alert>();
                return each.robot == unit.name && alert.kind == AlertKind::Unconfirmed && !alert.over;
            };
            EXPECT_TRUE(std::ranges::any_of(state().alerts, isItsAlarm)) << "no alarm at " << now_;
        }
    }

    std::mt19937 random_;
    BadRadio* radio_;
    std::unique_ptr<Mission> mission_;
    double now_ = 0;
    std::map<std::string, double> settledAt_;
};

TEST(Stopping, EndsConfirmedOrAlarmedAndEveryTaskDoneOrReportedWhateverTheRadioDoes) {
    const Project project = ringProject(2);
    int alarms = 0;
    int confirmations = 0;
    std::size_t done = 0;
    for (unsigned seed = 1; seed <= 150 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        Ordeal ordeal(project, seed);
        for (int step = 0; step < 5000; ++step) {
            if (HasFailure() || (step >= 320 && hasEnded(ordeal.state()))) {
                break;
            }
            const bool troubled = step < 300;
            ordeal.step(troubled);
        }
        EXPECT_TRUE(hasEnded(ordeal.state())) << alertTexts(ordeal.state());
        EXPECT_THAT(ordeal.state().unconfirmedStops(), IsEmpty());
        for (const Message& each : ordeal.state().tasks) {
            const message::Task& task = *each.as<message::Task>();
            EXPECT_TRUE(task.state == TaskState::Done || (task.state == TaskState::Missed && !task.reason.empty()));
        }
        alarms += ordeal.alarms;
        confirmations += ordeal.confirmations;
        done += ordeal.state().count(TaskState::Done);
    }
    EXPECT_GT(alarms, 100);
    EXPECT_GT(confirmations, 100);
    EXPECT_GT(done, 150U);
}

} // namespace
} // namespace thermarover::test
