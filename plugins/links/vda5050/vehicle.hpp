#pragma once

#include "channel.hpp"
#include "reports.hpp"

#include "thermarover/link/provider.hpp"

#include <atomic>

namespace thermarover::vda {

/// Versions 2 and 3 of VDA 5050, as the master control of one vehicle. It knows nothing of sockets.
class Vehicle {
public:
    struct Outlet {
        Channel::Publish publish;
        std::function<void(Message::Body)> tell;
    };

    /// Throws InputError for a wrong address.
    Vehicle(const LinkRequest& request, Outlet outlet);

    std::vector<std::string> topics() const { return channel_.topics(); }

    // These two may be asked from any thread.

    /// Whether it has told its state since it or the broker was last away.
    bool isReady() const { return ready_; }
    /// Whether it is told when to charge.
    bool chargesOnOrder() const { return chargesOnOrder_; }

    void brokerChanged(bool up, const std::string& reason);
    void hear(const std::string& topic, std::string_view payload);
    void take(const Order& order);
    bool setPose(const message::Place& place);

    /// Gives up on an order that the vehicle does not answer.
    void checkTime();

private:
    /// An instant action that the vehicle has not been seen to carry out.
    struct Pending {
        int order = 0;
        std::string type;
        std::string actionId;
        bool listed = false; ///< In the vehicle's state, so it has arrived.
    };

    // What it reports: vehicle.cpp.
    void hearConnection(const JsonValue& connection);
    void hearFactsheet(const Factsheet& sheet);
    void hearState(State state);
    void hearPosition(const std::optional<Position>& position);
    void tellErrors();
    void tellControl();
    void setReady(bool ready, const std::string& reason = {});
    std::string mapOf(const std::string& floor) const;

    // What it is told: vehicle_orders.cpp.
    void demand(int order, const char* type);
    void followPending();
    bool isCancelling() const;
    void beginDrive(order::Drive drive);
    void sendOrder();
    void followOrder();
    void followAction(const std::string& actionId, const std::string& type);
    void end(GoalEnd how, const std::string& text = {});

    Outlet outlet_;
    Channel channel_;
    std::string captureAction_;
    bool chargesByFactsheet_;
    std::atomic<bool> chargesOnOrder_;
    std::optional<Factsheet> factsheet_;
    std::string factsheetRequest_; ///< Its id, once it has been sent.

    std::string floor_;
    std::map<std::string, std::string> maps_; ///< By floor, if it can change between them.
    std::string mapId_;
    bool lost_ = false;
    std::atomic<bool> ready_ = false;
    std::string whyNot_;
    State state_;
    std::string takenOverBy_; ///< How that shows; empty while the vehicle is ours.
    bool heardControl_ = false;
    bool pausedByUs_ = false;
    double clearedAt_ = -infinity;
    std::optional<Pending> pending_;
    std::string unseenOrder_; ///< One that was sent, and that no state has shown yet.
    std::set<std::string> errors_;

    std::optional<order::Drive> drive_;
    bool cutShort_ = false; ///< The way has more points than the vehicle takes in one order.
    bool sent_ = false;
    bool taken_ = false;
    bool brokeSince_ = false; ///< The link has been down since the order was sent.
    double since_ = 0;
    int unanswered_ = 0; ///< Orders in a row.
};

} // namespace thermarover::vda
