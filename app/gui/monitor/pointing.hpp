#pragma once

#include "gui/widgets/common/map_view.hpp"

namespace thermarover::gui {

/// Lets a control ask the user to point at the map, once. A drag also gives a heading.
class Pointing : public QObject, public MapTool {
    Q_OBJECT

public:
    using Answer = std::function<void(const Pointer& pointer, std::optional<double> heading)>;
    using QObject::QObject;

    /// Unless it `wantsHeading`, a drag pans the map as usual.
    void ask(const QString& hint, Answer answer, bool wantsHeading = false);
    bool isAsking() const { return static_cast<bool>(answer_); }

    void click(const Pointer& pointer) override;
    bool beginDrag(const Pointer& start) override;
    void drag(const Pointer& pointer) override { end_ = pointer.position; }
    void endDrag(const Pointer& pointer) override;
    bool cancel() override;
    void paint(Canvas& canvas) override;

Q_SIGNALS:
    void askingChanged();

private:
    void finish(const Pointer& pointer, std::optional<double> heading);

    QString hint_;
    Answer answer_;
    std::optional<Pointer> start_;
    Point2 end_;
    bool wantsHeading_ = false;
};

} // namespace thermarover::gui
