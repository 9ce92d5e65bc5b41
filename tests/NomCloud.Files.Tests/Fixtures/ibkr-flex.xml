<?xml version="1.0" encoding="UTF-8"?>
<FlexQueryResponse queryName="fills" type="AF">
  <FlexStatements count="1">
    <FlexStatement accountId="U0000001" fromDate="2026-06-16" toDate="2026-06-16">
      <OpenPositions>
        <OpenPosition assetCategory="OPT" symbol="ACME  260717C00040000" position="-300" markPrice="4.25" />
      </OpenPositions>
      <Trades>
        <Trade currency="USD" assetCategory="STK" symbol="ACME" tradeID="75" dateTime="2026-06-16, 11:45:00" quantity="100" tradePrice="41.12" buySell="BUY" />
        <Order currency="USD" assetCategory="OPT" symbol="ACME  260717C00040000" dateTime="2026-06-16, 10:41:07" quantity="-300" tradePrice="3.2" buySell="SELL" />
        <Trade currency="USD" assetCategory="OPT" symbol="ACME  260717C00040000" multiplier="100" tradeID="71" dateTime="2026-06-16, 10:41:07" quantity="-300" tradePrice="3.2" buySell="SELL" ibOrderID="501" />
      </Trades>
      <TradeConfirms>
        <TradeConfirm currency="USD" assetCategory="OPT" symbol="ACME  260717C00040000" tradeID="71" dateTime="20260616;104107 EDT" quantity="-300" price="3.2" buySell="SELL" orderID="501" />
        <TradeConfirm currency="USD" assetCategory="OPT" symbol="ACME  260717C00040000" tradeID="72" dateTime="20260616;110211 EDT" quantity="20" price="4.3" buySell="BUY" orderID="502" />
      </TradeConfirms>
    </FlexStatement>
  </FlexStatements>
</FlexQueryResponse>
