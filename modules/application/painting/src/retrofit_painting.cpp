#include "thermarover/painting/retrofit_painting.hpp"

#include <QCoreApplication>
#include <QLocale>

namespace thermarover {
namespace {

struct RetrofitWords {
    Q_DECLARE_TR_FUNCTIONS(Retrofit)
};

constexpr double measureLegendHeight = 24;
constexpr double measureRowHeight = 50;

QString wholeAmount(double value) {
    return QLocale().toString(std::round(value) + 0.0, 'f', 0);
}

QString formatPayback(double years) {
    constexpr double never = 1000;
    if (!(years < never)) {
        return RetrofitWords::tr("Never");
    }
    const int decimals = years < 10 ? 1 : 0;
    return RetrofitWords::tr("%1 years").arg(QLocale().toString(years, 'f', decimals));
}

/// The least of 2, 5 or 10 times a power of ten that is not below `rough`.
double roundStepAbove(double rough) {
    const double power = std::pow(10, std::floor(std::log10(rough)));
    if (rough / power > 5) {
        return 10 * power;
    }
    if (rough / power > 2) {
        return 5 * power;
    }
    return 2 * power;
}

void paintOption(QPainter& painter, QPointF place, const RetrofitOption& option, bool chosen, const Colours& colours) {
    const auto dot = [&](double radius, const QColor& fill, const QPen& outline) {
        painter.setPen(outline);
        painter.setBrush(fill);
        painter.drawEllipse(place, radius, radius);
    };
    if (chosen) {
        dot(7, robotColour(1), QPen(colours.text, 2));
    } else if (option.bestValue) {
        dot(4.5, robotColour(0), Qt::NoPen);
    } else {
        dot(3, withAlpha(colours.faintText, 150), Qt::NoPen);
    }
}

/// From zero or below to beyond the greatest value, in round steps.
struct ChartAxis {
    ChartAxis(std::span<const RetrofitOption> options, double RetrofitOption::*member) {
        for (const RetrofitOption& option : options) {
            low = std::min(low, option.*member);
            high = std::max(high, option.*member);
        }
        step = roundStepAbove((high - low) / 5);
        low = step * std::floor(low / step);
        high = step * std::ceil(high / step);
    }

    double shareOf(double value) const { return (value - low) / (high - low); }
    int steps() const { return static_cast<int>(std::lround((high - low) / step)); }

    double low = 0;
    double high = 5;
    double step = 1;
};

} // namespace

std::vector<QPointF> paintRetrofitChart(QPainter& painter, const QRectF& area, const Colours& colours,
                                        std::span<const RetrofitOption> options, int chosen) {
    const ChartAxis costs(options, &RetrofitOption::cost);
    const ChartAxis savings(options, &RetrofitOption::saving);
    const QRectF plot = area.adjusted(70, 34, -36, -44);
    const auto placeOf = [&](double cost, double saving) {
        return QPointF(plot.left() + plot.width() * costs.shareOf(cost),
                       plot.bottom() - plot.height() * savings.shareOf(saving));
    };
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    const auto gridLine = [&](QPointF from, QPointF to, const QRectF& label, int alignment, double value) {
        painter.setPen(QPen(withAlpha(colours.faintText, 70), 1));
        painter.drawLine(from, to);
        painter.setPen(colours.faintText);
        painter.drawText(label.translated(from), alignment, wholeAmount(value));
    };
    for (int step = 0; step <= costs.steps(); ++step) {
        const double cost = costs.low + step * costs.step;
        gridLine(placeOf(cost, savings.low), placeOf(cost, savings.high), {-50, 4, 100, 18}, Qt::AlignHCenter, cost);
    }
    for (int step = 0; step <= savings.steps(); ++step) {
        const double saving = savings.low + step * savings.step;
        gridLine(placeOf(costs.low, saving), placeOf(costs.high, saving), {-106, -9, 100, 18},
                 Qt::AlignRight | Qt::AlignVCenter, saving);
    }
    painter.setPen(colours.text);
    painter.drawText(
        area.adjusted(8, 6, 0, 0), Qt::AlignTop,
        RetrofitWords::tr("Money saved per year. The line joins the renewals that save most for their cost."));
    painter.drawText(area.adjusted(0, 0, 0, -4), Qt::AlignBottom | Qt::AlignHCenter,
                     RetrofitWords::tr("Cost of the renewal, in the currency of your prices"));
    std::vector<QPointF> places;
    QPolygonF front; // The Pareto front.
    for (const RetrofitOption& option : options) {
        places.push_back(placeOf(option.cost, option.saving));
        if (option.bestValue || option.layers.empty()) {
            front.append(places.back());
        }
    }
    std::sort(front.begin(), front.end(), [](QPointF a, QPointF b) { return a.x() < b.x(); });
    painter.setPen(QPen(robotColour(0), 1.5));
    painter.drawPolyline(front);
    for (int index = 0; index < std::ssize(options); ++index) {
        paintOption(painter, places[index], options[index], index == chosen, colours);
    }
    painter.restore();
    return places;
}

QStringList retrofitHeadings() {
    return {RetrofitWords::tr("Wall U"), RetrofitWords::tr("Heat (kWh)"), RetrofitWords::tr("Cool (kWh)"),
            RetrofitWords::tr("Saved"),  RetrofitWords::tr("Cost"),       RetrofitWords::tr("Payback"),
            RetrofitWords::tr("Renewed")};
}

QStringList retrofitRow(const Envelope& envelope, std::span<const RetrofitOption> options, std::size_t index) {
    const RetrofitOption& option = options[index];
    // The first option is the building as it stands, which saves and costs nothing.
    QString saved;
    QString cost;
    QString payback;
    if (index > 0) {
        const double share = 1 - option.energy() / std::max(options.front().energy(), 1e-9);
        saved = QLocale().toString(100 * share, 'f', 1) + "%";
        cost = wholeAmount(option.cost);
        payback = formatPayback(option.payback);
    }
    return {QLocale().toString(option.wallU, 'f', 2),
            wholeAmount(option.heating),
            wholeAmount(option.cooling),
            saved,
            cost,
            payback,
            QString::fromStdString(describeRenewal(envelope, option.layers))};
}

double measureChartHeight(std::size_t measures) {
    return measureLegendHeight + measureRowHeight * static_cast<double>(measures);
}

void paintMeasureChart(QPainter& painter, const QRectF& area, const Colours& colours,
                       std::span<const Measure> measures) {
    constexpr double barHeight = 11;
    constexpr double figureWidth = 80;
    const auto fitting =
        static_cast<std::size_t>(std::max(0.0, (area.height() - measureLegendHeight) / measureRowHeight + 0.01));
    measures = measures.first(std::min(fitting, measures.size()));
    double greatest = 1;
    for (const Measure& measure : measures) {
        greatest = std::max(greatest, measure.cost + measure.presentValue);
    }
    painter.save();
    painter.setPen(colours.text);
    const auto bar = [&](QPointF corner, double length, const QColor& colour, const QString& label) {
        painter.fillRect(QRectF(corner, QSizeF(std::max(1.0, length), barHeight)), colour);
        painter.drawText(QRectF(corner + QPointF(length + 5, -3), QSizeF(300, barHeight + 6)), Qt::AlignVCenter, label);
    };
    bar(area.topLeft() + QPointF(0, 4), barHeight, colours.faintText, RetrofitWords::tr("Cost"));
    bar(area.topLeft() + QPointF(80, 4), barHeight, robotColour(0),
        RetrofitWords::tr("Savings over its life, in today's money"));
    const double pixelsForMoney = (area.width() - figureWidth) / greatest;
    QPointF corner = area.topLeft() + QPointF(0, measureLegendHeight);
    for (const Measure& measure : measures) {
        const QString name = QString::fromStdString(measure.title + " (" + measure.place + ")").simplified();
        painter.drawText(corner + QPointF(0, 13),
                         painter.fontMetrics().elidedText(name, Qt::ElideRight, qRound(area.width())));
        const double worth = measure.cost + measure.presentValue;
        bar(corner + QPointF(0, 19), pixelsForMoney * measure.cost, colours.faintText, wholeAmount(measure.cost));
        bar(corner + QPointF(0, 21 + barHeight), pixelsForMoney * worth, robotColour(0), wholeAmount(worth));
        corner.ry() += measureRowHeight;
    }
    painter.restore();
}

QStringList measureHeadings() {
    return {RetrofitWords::tr("Measure"),          RetrofitWords::tr("Where"),        RetrofitWords::tr("Cost"),
            RetrofitWords::tr("kWh a year"),       RetrofitWords::tr("Saves a year"), RetrofitWords::tr("Payback"),
            RetrofitWords::tr("Net present value")};
}

QStringList measureRow(const Measure& measure) {
    return {
        QString::fromStdString(measure.title), QString::fromStdString(measure.place), wholeAmount(measure.cost),
        wholeAmount(measure.kilowattHours),    wholeAmount(measure.saving),           formatPayback(measure.payback()),
        wholeAmount(measure.presentValue)};
}

QStringList lossHeadings() {
    return {RetrofitWords::tr("Finding"), RetrofitWords::tr("Where"), RetrofitWords::tr("Watts"),
            RetrofitWords::tr("kWh a year"), RetrofitWords::tr("Money a year")};
}

QStringList lossRow(const FindingLoss& each) {
    QStringList row{QString("%1: %2").arg(each.number).arg(QString::fromStdString(each.title)),
                    QString::fromStdString(each.place)};
    if (each.simulated) {
        row.front() += RetrofitWords::tr(" (simulated)");
    }
    for (const std::optional<Estimate>& figure : {each.loss.watts, each.loss.kilowattHours, each.loss.money}) {
        row.append(figure ? QString::fromStdString(figure->text()) : RetrofitWords::tr("Too mild"));
    }
    return row;
}

QStringList wallHeadings() {
    return {RetrofitWords::tr("Wall"),       RetrofitWords::tr("Area (m²)"), RetrofitWords::tr("Measured U"),
            RetrofitWords::tr("Computed U"), RetrofitWords::tr("They"),      RetrofitWords::tr("Used")};
}

QStringList wallRow(const WallValue& wall) {
    const auto uValue = [](double value) { return QLocale().toString(value, 'f', 2); };
    QString used =
        wall.source == UValueSource::Measured ? RetrofitWords::tr("Measured") : RetrofitWords::tr("Computed");
    if (wall.isChosen) {
        used += RetrofitWords::tr(", as chosen");
    }
    QString name = QString::fromStdString(wall.name);
    if (wall.simulated) {
        name += RetrofitWords::tr(" (simulated)");
    }
    return {name,
            wholeAmount(wall.area),
            uValue(wall.measured) + " ± " + uValue(wall.uncertainty),
            uValue(wall.computed),
            wall.disagrees() ? RetrofitWords::tr("Disagree") : RetrofitWords::tr("Agree"),
            used};
}

} // namespace thermarover
