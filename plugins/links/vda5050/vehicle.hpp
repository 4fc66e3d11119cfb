#pragma once

#include "thermarover/core/json.hpp"
#include "thermarover/link/provider.hpp"

namespace thermarover::vda {

/// Version 2 of VDA 5050, as the master control of one vehicle. It knows nothing of sockets.
class Vehicle {
public:
    struct Outlet {
        std::function<void(const std::string& topic, const std::string& payload)> publish;
        std::function<void(Message::Body)> tell;
    };

    /// Throws InputError for a wrong address.
    Vehicle(const LinkRequest& request, Outlet outlet);

    std::vector<std::string> topics() const;

    /// Whether it has told its state since it or the broker was last away.
    bool isReady() const { return ready_; }

    void brokerChanged(bool up, const std::string& reason);
    void hear(const std::string& topic, std::string_view payload);
    void take(const Order& order);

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

    void hearConnection(const JsonValue& connection);
    void hearState(const JsonValue& state);
    void hearPosition(const JsonValue& report);
    void followOrder(const JsonValue& state);
    void followCapture(const JsonValue& state);
    void followPending(const JsonValue& state);
    void demand(int order, const char* type);
    void sendOrder();
    Json nodeAt(std::size_t point) const;
    std::size_t nodeCount() const { return drive_->staysInPlace() ? 1 : drive_->way.size(); }
    void act(const std::string& type, const std::string& actionId);
    void send(const char* topic, const Json& content);
    void end(GoalEnd how, const std::string& text = {});
    void setReady(bool ready, const std::string& reason = {});

    Outlet outlet_;
    std::string prefix_;
    std::string manufacturer_;
    std::string serialNumber_;
    std::string captureAction_;
    std::string version_ = "2.1.0";
    std::map<std::string, int> headerIds_;

    std::string floor_;
    std::set<std::string> floors_; ///< Those whose ids are the vehicle's maps, if it can change between them.
    std::string mapId_;
    bool ready_ = false;
    std::string whyNot_;
    bool busy_ = false; ///< With any order.
    bool paused_ = false;
    std::optional<Pending> pending_;
    std::string unseenOrder_; ///< One that was sent, and that no state has shown yet.
    std::set<std::string> errors_;

    std::optional<order::Drive> drive_;
    bool sent_ = false;
    bool taken_ = false;
    bool brokeSince_ = false; ///< The link has been down since the order was sent.
    double since_ = 0;
    int unanswered_ = 0; ///< Orders in a row.
};

} // namespace thermarover::vda
