#include "sheets.hpp"

namespace thermarover::report {

void Sheets::map(const Box2& box, const std::function<void(Canvas&)>& paint, std::optional<double> height) {
    makeRoom(height.value_or(200));
    figure(height.value_or(roomLeft()), [&](QPainter& painter, const QRectF& room) {
        MapWindow window{.size = room.size()};
        window.fit(box, 120);
        painter.translate(room.topLeft());
        painter.setClipRect(QRectF({}, window.size));
        Colours paper = Colours::light();
        paper.outside = Qt::white;
        Canvas canvas(painter, window, paper);
        paint(canvas);
        canvas.scaleBar();
    });
}

QFont reportFont(int pixels, bool bold) {
    QFont font("DejaVu Sans");
    font.setPixelSize(pixels);
    font.setBold(bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

} // namespace thermarover::report
