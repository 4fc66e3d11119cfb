#pragma once

#include "gui/session/session.hpp"

namespace thermarover::gui {

/// Which of the project's readings are looked at, and what they come to.
class AmbientQuery : public QObject {
    Q_OBJECT

public:
    AmbientQuery(Session& session, QObject* parent);

    Quantity quantity() const { return quantity_; }

    /// Held to the first and last reading.
    Period period() const;
    const std::map<std::string, RoomSummary>& rooms() const { return rooms_; }
    bool hasSimulated() const;

    void setQuantity(Quantity quantity);
    void setPeriod(const Period& period);

Q_SIGNALS:
    void changed();

private:
    void update();

    Session& session_;
    Quantity quantity_ = Quantity::Temperature;
    Period period_;
    std::vector<Series> seen_;
    std::map<std::string, RoomSummary> rooms_;
};

} // namespace thermarover::gui
