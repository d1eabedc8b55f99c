// A level crossing. The train's signal may be green only while the barrier is fully down.
module crossing (
    input clock,
    input train_near,
    output reg green = 0
);
  localparam DOWN = 3'd5;

  // From 0, which is up, to DOWN.
  reg [2:0] barrier = 0;

  always @(posedge clock) begin
    if (train_near && barrier != DOWN) barrier <= barrier + 1;
    if (!train_near && !green && barrier != 0) barrier <= barrier - 1;
    green <= train_near && barrier == DOWN;
  end

`ifdef FORMAL
  always @(*) begin
    assert (barrier <= DOWN);
    assert (!green || barrier == DOWN);
    cover (green);
  end
`endif
endmodule
