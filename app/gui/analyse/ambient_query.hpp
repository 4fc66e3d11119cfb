#pragma once

#include "gui/session/session.hpp"

namespace thermarover::gui {

/// The quantity and the period whose readings are shown, and their summary by room.
class AmbientQuery : public QObject {
    Q_OBJECT

public:
    AmbientQuery(Session& session, QObject* parent);

    Quantity quantity() const { return quantity_; }

    /// It is clamped to the first and the last reading.
    Period period() const;
    const std::map<std::string, RoomSummary>& rooms() const { return rooms_; }
    bool hasSimulated() const;

    void setQuantity(Quantity quantity);
    void setPeriod(const Period& period);

Q_SIGNALS:
    void changed();

private:
    void followDocument(Document::Changes changes);
    void update();

    Session& session_;
    Quantity quantity_ = Quantity::Temperature;
    Period period_;
    std::vector<Series> seen_;
    std::map<std::string, RoomSummary> rooms_;
};

} // namespace thermarover::gui
