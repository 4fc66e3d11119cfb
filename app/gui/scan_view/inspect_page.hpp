#pragma once

#include "gui/common/form.hpp"
#include "gui/scan_view/scan_view.hpp"

namespace thermarover::gui {

/// One tab of Inspect's properties. Its virtual functions are called only while there is a scan.
class InspectPage : public Form {
public:
    explicit InspectPage(ScanView& view) : view_(view) {}

    virtual QString title() const = 0;
    /// For the strip below the view; null to leave the histogram there. It is asked for once.
    virtual QWidget* makeDetails() { return nullptr; }

    /// Shows the state of the project. `another` is set if the scan or its pose is not that of the last call.
    virtual void refresh(const Scan& scan, bool another) = 0;
    virtual void draw(Picture& /*picture*/) {}
    virtual std::vector<Annotation> annotations() const { return {}; }
    /// Returns whether the page has used the click up.
    virtual bool takePick(const Pick& /*pick*/) { return false; }
    /// Backspace and Escape: forget the last pick, or all.
    virtual void forgetPicks(bool /*all*/) {}

protected:
    ScanView& view() const { return view_; }
    Session& session() const { return view_.session(); }
    const Scan& scan() const { return *view_.scan(); }

private:
    ScanView& view_;
};

} // namespace thermarover::gui
